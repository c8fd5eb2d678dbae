recipes:
  faint: [sharpen, "bernsen(15px, 5%)"]
network:
  start: [pipe]
  objects:
    pipe: {from: line or arc, width: 2pen.., length: [4mm, 9mm], about: A pipe.}
    well: {from: circle, radius: 1mm..3mm, looks_like: "circle 0,0 1", sweep: false}
    code: {from: blob, reads: '\d+', report: false, test: [holes(it) == 0]}
  relations:
    - {from: pipe, to: well, type: essential, at: ends, within: 1mm, as: joint}
    - {from: well, to: code, priority: 2, along: 0, across: 3mm, angle: ..10deg, test: contains, as: name}
    - {name: apart, from: well, to: well, type: negative, within: 5mm}
