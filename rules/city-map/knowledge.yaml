version: 1
about: Plans of towns, in black and white, with roads drawn as two lines.
extends: maps

constants:
  lettering.heights_sought: 0.5letter..3letter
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
    value: 0.6letter..2.5letter
    about: Between a road's two lines, on average.
  road.widest:
    value: 4letter
    about: Wider paper is a square or open ground.
  building.smallest:
    value: 0.5letter
    about: The side of the smallest building that needs no neighbour to be believed.
  building.largest_outlined:
    value: 5letter
    about: A longer rectangle of paper is a plot or a block.
  building.squaring:
    value: 0px
    about: Give 2pen, say, for right angles, without steps smaller than that.
  names.read:
    value: true
    about: Whether names are given with their text.
  region.line:
    value: 17%
    about: The darkness of the faintest line that parts one region from the next.
  region.tone:
    value: 40%
    about: That of the darkest hatching, once it is blurred. Darker lines part it.
  region.narrowest:
    value: 3.5pen
    about: Narrower paper is a gap in hatching or in a letter.
  region.smallest:
    value: 4pen
    about: The side of the smallest blank region.
  region.smallest_shaded:
    value: 7pen
    about: The side of the smallest shaded one.
