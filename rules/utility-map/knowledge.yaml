version: 1
about: Maps of cables and pipes in the street, with their distances to the houses.
extends: common

changed:
  caption: now the box of a row, with no characters as parts
  network.figure.reads: now the name of a notation
  network.house_number.reads: now the name of a notation

constants:
  lettering.sets_scale: true
  conduit.width:
    value: 2.2pen..
    about: The pen used for cables and pipes.
  map.scale:
    value: 500
    about: One to this, where the dimensions do not agree on a scale of their own.
  check.slack:
    value: 0.5letter
    about: A value disagrees with its drawn length if they differ by more than this and 2%.
  frame.margin:
    value: 7%
    about: The frame lies within this share of the sheet's short side from its edge.
  wall.gap:
    value: 0.7letter
    about: The widest gap that is closed in the walls of a house.

recipes:
  small_marks: [sharpen, "hysteresis(10%, 20%)"]
  back_of_sheet: [smooth(3px), "bernsen(5pen, 4.5%)"]

network:
  start: [conduit, frame]

  objects:
    conduit:
      about: A cable or a pipe.
      from: line or arc
      width: conduit.width
      length: 0.6letter..
    frame:
      about: A side of the sheet's frame.
      from: line
      test: skirts_sheet
      report: false
    arrow:
      about: A line that measures from a conduit to a landmark.
      from: shaft
      length: 2letter..
      report: false
    figure:
      about: Metres, as in "4.50" or "4.-".
      from: caption
      height: 0.6letter..1.6letter
      reads: metres
      sweep: false
      report: false
    house_number:
      about: A number by itself.
      from: text_line
      height: 0.6letter..2letter
      length: ..4letter
      reads: house_number
      sweep: true
      report: false
    wall:
      about: A stroke of a house's outline.
      from: [line, thin]
      test: not skirts_sheet(it)
      report: false
    kerb:
      about: The edge of a road.
      from: [line or arc, thin]
      test: not skirts_sheet(it)
      sweep: false
    house:
      about: A building.
      from: enclosure
      breadth: 1letter..
      holes: 0
      sweep: false

  relations:
    - {from: conduit, to: kerb, priority: 2, within: 2letter, angle: ..10deg, overlap: 30%..}
    - {from: kerb, to: kerb, priority: 3, at: ends, within: 4pen}
    - {from: conduit, to: arrow, priority: 4, within: 3pen, angle: 60deg..}
    - from: arrow
      to: figure
      type: essential
      about: an arrow has its length beside it
      along: 0
      across: 1.2letter
      test: ["parallel(it, source, 12deg)", "overlap(it, source) > 50%"]
      repair: small_marks
    - {from: arrow, to: wall, priority: 5, at: end, within: 4pen, angle: 20deg.., repair: back_of_sheet, margin: 5letter}
    - {from: wall, to: wall, priority: 6, at: ends, within: 4pen, repair: back_of_sheet, margin: 5letter}
    - {from: house_number, to: wall, priority: 7, within: 6letter, repair: back_of_sheet}
    - {from: arrow, to: house, priority: 8, at: end, within: 4pen}
    - {from: house_number, to: house, priority: 8, test: contains}
    - {from: house, to: conduit, type: negative, within: 0.5letter, about: no conduit runs through a house}
