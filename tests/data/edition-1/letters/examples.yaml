# The values of an example are its features, in the order listed. Linewise writes this file afresh, without other comments.
version: 1
elements: glyph
unit: mm
features:
  - size(it)
  - area(it)
  - perimeter(it)
  - compactness(it)
  - convexity(it)
  - elongation(it)
  - protrusions(it)
  - holes(it)
  - pieces(it)
  - compactness(hull(it))
  - gyration(it) / size(it)
  - ink_within(it, 0.3)
  - ink_within(it, 0.5)
  - ink_within(it, 0.7)
  - ink_within(it, 0.9)
  - ink_within(it, 1.1)
  - ink_within(it, 1.3)
  - ink_within(it, 1.5)
  - symmetry(it, 1)
  - symmetry(it, 2)
  - symmetry(it, 3)
  - symmetry(it, 4)
  - symmetry(it, 5)
  - symmetry(it, 6)
  - symmetry(it, 8)
  - symmetry(it, 1, 0)
  - symmetry(it, 2, 0)
  - symmetry(it, 3, 0)
  - symmetry(it, 4, 0)
  - twist(it, 1)
  - twist(it, 2)
  - twist(it, 3)
  - moment(it, 2, 0)
  - moment(it, 1, 1)
  - moment(it, 3, 0)
  - moment(it, 2, 1)
  - moment(it, 1, 2)
  - moment(it, 0, 3)
examples:
  - {class: lettering, from: latch.png, at: [62, 142], dpi: 300, values: "2.726 1.627 11.95 87.71 0.4159 1.298 0 0 1 14.51 0.3466 0.1065 0.1943 0.2767 0.3778 0.5377 0.8672 0.9995 0.01245 0.5089 0.05991 0.09904 0.03156 0.1378 0.06275 0.02259 0.3419 0.0793 0.1572 -0.002391 1.343 0.03738 0.2612 0.08725 0.000416 0.01242 -0.0185 -0.006832"}
  - {class: tip, from: latch.png, at: [688, 176], dpi: 300, values: "2.303 1.281 10.52 86.29 0.3471 1.147 0 0 1 13.25 0.4181 0 0.001825 0.08805 0.3588 0.6881 0.9545 1 0.09851 0.2961 0.255 0.1988 0.06716 0.0165 0.09467 0.1074 0.2188 0.1519 0.1267 -0.00213 -0.009414 0.001812 0.3526 0.01354 -0.06563 -0.008336 -0.1302 0.005826"}
  - {class: lettering, from: latch.png, at: [60, 674], dpi: 300, values: "3.023 1.989 13.25 88.22 0.4907 1.386 2 1 1 15.81 0.2975 0.04953 0.1269 0.258 0.442 0.6555 0.8569 0.9443 0.04044 0.2003 0.1673 0.4285 0.3106 0.3145 0.1679 0.01877 0.02491 0.1385 0.3027 -0.02073 0.04869 0.07497 0.4081 0.03972 0.04063 0.08348 0.02549 0.02763"}
