version: 1
about: Plans whose buildings are tinted, as in fire insurance atlases.

constants:
  colours.count:
    value: 8
    about: At most so many inks and tints are told apart.
  lot.line:
    value: 12%
    about: The darkness of the faintest line that parts two lots.
  lot.narrowest: 0.9letter
  lot.plain:
    value: 0.7
    about: A lot that fills less of its convex hull than this wants checking.
  wash.narrowest:
    value: 2.5pen
    about: A narrower tint is the blur of a line.
  building.narrowest:
    value: 4pen
    about: The narrowest porch or passage.
  street.narrowest:
    value: 1.5letter
    about: A gap between buildings, or in a line, is narrower.
  street.widest:
    value: 14letter
    about: Wider paper is open ground.
  street.shortest:
    value: 70%
    about: Of the map's shorter side. A yard that the edge of the scan cuts open is shorter.
  street.longest_word:
    value: 5letter
    about: Longer ink is a line, and bounds a street.
  neatline.most_areas:
    value: 1
    about: Several large rectangles are blocks, not frames.
  road.spur: 4letter
  advice.pack: "insurance-plan"
