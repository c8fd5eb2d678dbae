version: 1
about: Plans of towns, in black and white, with roads drawn as two lines.
extends: maps

constants:
  solid.width:
    value: 2.6pen + 1px
    about: Broader ink is a solid area, not a line.
  hatch.gap:
    value: 0.55letter
    about: The widest space between the lines of a hatching.
  railway.width:
    value: 0.3letter..0.95letter
    about: A railway's band of blocks, or its thick line.
  railway.shortest:
    value: 7letter
    about: A shorter band is no railway.
  road.width:
    value: 0.6letter..3.2letter
    about: Between a road's two lines.
  building.smallest:
    value: 0.5letter
    about: The side of the smallest building that needs no neighbour to be believed.
  region.line:
    value: [threshold(24%)]
    about: The recipe for the lines that part one region from the next.
  region.tone:
    value: [smooth(3px), smooth(3px), threshold(43%)]
    about: The recipe for those that stand out from hatching.
  region.narrowest:
    value: 3pen
    about: Narrower paper is a gap in hatching or in a letter.
