version: 1
about: Plans of towns, in black and white, with roads drawn as two lines.
extends: maps

constants:
  lettering.heights_sought: min(0.5letter, 7pen)..3letter
  lettering.sets_scale: true
  solid.width:
    value: 2.6pen + 1px
    about: Broader ink is a solid area, not a line.
  hatch.gap:
    value: min(0.55letter, 6.5pen)
    about: The widest space between the lines of a hatching.
  railway.width:
    value: 0.3letter..0.95letter
    about: A railway's band of blocks, or its thick line.
  railway.shortest:
    value: 7letter
    about: A shorter band is no railway.
  road.width:
    value: 5pen..19pen
    about: Between a road's two lines, on average.
  road.widest:
    value: 30pen
    about: Wider paper is a square or open ground.
  road.narrowest:
    value: 1pen + 0.5px
    about: Between the two lines of a road that is a sign, and not drawn to scale.
  road.shortest_sign:
    value: 25pen
    about: A shorter gap of that width is one between hachures or letters.
  road.shortest_kerb:
    value: 15pen
    about: A shorter stroke may be a hachure or a letter.
  road.ruled:
    value: 65%
    about: So much of a road's outline is longer strokes.
  road.spur: 10pen
  building.smallest:
    value: 0.5letter
    about: The side of the smallest building that needs no neighbour to be believed.
  building.largest_outlined:
    value: 5letter
    about: A longer rectangle of paper is a plot or a block.
  building.squaring:
    value: 0px
    about: Give 2pen, say, for right angles, without steps smaller than that.
  advice.pack: "city-map"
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
  region.outline:
    value: 30%
    about: The darkness of the line round a narrow or a shaded region.
  region.dark:
    value: 55%
    about: That of the line round one that is darker than any tone.
  region.bundled:
    value: 40pen
    about: Longer lines that lie close together are a bundle, and not a hatching.
