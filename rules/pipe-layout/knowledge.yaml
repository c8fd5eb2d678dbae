version: 1
about: Plans of pipes and cables that run from well to well.
extends: common

changed:
  caption: now a mode of text_line
  network.label.reads: now the name of a notation

constants:
  lettering.sets_scale: true
  label.sure:
    value: 0.8
    about: A pipe whose label is less certain than this wants checking, 0 to 1.
  legend:
    value:
      - ["water", "upright", "0,100 100,100; 46,0 46,100; 46,42 88,42"]
      - ["sewer", "upright", "0,0 100,0; 46,0 46,100; 54,34 84,56"]
      - ["heat", "upright", "0,0 0,100; 72,0 72,100; 0,48 72,48"]
      - ["gas", "turned", "0,0 100,0; 0,38 100,38; 0,76 100,76"]
      - ["power", "turned", "0,0 100,0"]
    about: Each kind, whether its symbol stands upright or may be turned, and a sketch of that symbol.
  symbol.least_resemblance:
    value: 0.6
    about: A well whose ink is less like any symbol is of the kind "unknown".
  symbol.least_fit:
    value: 0.75
    about: How well one of the pack's pictures must fit a well or a valve, 0 to 1.
  map.scale:
    value: 500
    about: One to this. It gives the pipes' lengths in metres, unless the sheet is georeferenced.
  epanet.leave_out:
    value: ["sewer", "heat", "gas", "power"]
    about: The kinds that are no part of a water model.
  well.radius:
    value: 0.65letter..2.5letter
    about: The circle of a well.
  pipe.longest:
    value: 200letter
    about: From well to well.
  valve.half:
    value: 0.5letter..2letter
    about: The length of one of a valve's two triangles.
  kerb.shortest:
    value: 15letter
    about: The shortest kerb with a bend. A straight one must be four times as long.

network:
  start: [manhole]

  objects:
    manhole:
      about: The circle of a well.
      from: circle
      radius: well.radius
      report: false
    stretch:
      about: The line of a pipe.
      from: span
      report: false
    valve:
      about: Two triangles, point to point, on a pipe.
      from: bow_tie
      sweep: false
    label:
      about: A nominal diameter, as in "DN150".
      from: caption
      height: 0.6letter..1.6letter
      reads: nominal_diameter
      sweep: false
      report: false

  relations:
    - {from: manhole, to: stretch, type: essential, test: "part_of(source, it)", about: a well has a pipe}
    - {from: stretch, to: manhole, type: essential, at: ends, within: 2.5letter, test: part_of, about: a pipe runs from well to well}
    - {from: stretch, to: valve, priority: 3}
    - {from: stretch, to: label, priority: 4, within: 1.2letter, angle: ..10deg}
