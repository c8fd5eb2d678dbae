version: 1
about: Drawings of machine parts.
extends: common

changed:
  label: now a list of rows
  stack: its parts are now rows, not characters
  figure: now holds parsed readings, not a text
  size: now holds a parsed reading, not a text
  verdict: now holds a parsed reading, not a text
  suits: now takes a parsed reading
  merit: now takes a parsed reading
  as_angle: now takes a parsed reading
  misfit: now takes a number
  implied: now goes by the amount of a size
  spoken: now marks rows, not characters

constants:
  lettering.lifted: true
  lettering.sets_scale: true

  figure.gap:
    value: 1.1
    about: The widest space between a dimension's text and its line, in heights of the text.

  callout.prefaces:
    value: ["MIN", "MAX", "OD", "ID", "MIN OD", "MAX OD", "MIN ID", "MAX ID", "~", "≈", "ca.", "PCD", "BC"]
    about: Short words before a size. Any word of four letters or more may stand there too.
  callout.remarks:
    value: ["TYP", "NOM", "PCD", "BC", "EQ SP", "EQS", "A/F", "AF", "OD", "ID", "DIA", "RAD", "CRS", "CTRS", "LG", "THK",
            "TAP", "SQ", "HEX", "NTS", "Ⓔ", "(E)"]
    about: Short words after a size. Any word of four letters or more may stand there too, and becomes its remark.
  callout.things:
    value: ["HOLES", "PLACES", "PLCS", "PLS", "PL", "OFF", "SLOTS", "Bohrungen", "trous", "agujeros", "taladros", "отв",
            "фаски", "фасок", "паза", "пазов", "места"]
    about: What a count may be a count of.
  callout.fit_letters:
    value: ["JS", "ZA", "ZB", "ZC", "A", "B", "C", "D", "E", "F", "G", "H", "J", "K", "M", "N", "P", "R", "S", "T", "U"]
    about: The letters of the fits of ISO 286.
  callout.inch_threads:
    value: ["UNC", "UNF", "UNEF", "UNJC", "UNJF", "UNS", "UN", "NC", "NF", "BSW", "BSF", "ACME"]
    about: The series of screw threads in inches.
  callout.pipe_threads:
    value: ["NPTF", "NPT", "NPS", "BSPP", "BSPT", "BSP"]
    about: The pipe threads that are named after their size.
  callout.through:
    value: ["THRU ALL", "THRU", "THROUGH ALL", "THROUGH", "DURCH ALLES", "DURCH", "A TRAVERS TOUT", "PASANTE", "POR TODO",
            "сквозн.", "насквозь"]
    about: What says that a hole goes right through.
  callout.depth_words:
    value: ["DEEP", "DEPTH", "DP", "TIEF", "PROF", "глуб"]
    about: What stands for the sign of depth.
  callout.counterbores:
    value: ["C'BORE", "CBORE", "C/BORE", "COUNTERBORE", "SPOTFACE", "SF", "LAMAGE"]
    about: What stands for the sign of a counterbore.
  callout.countersinks:
    value: ["C'SINK", "CSINK", "CSK", "C'SK", "COUNTERSINK"]
    about: What stands for the sign of a countersink.
  callout.limits:
    value: 0.8..1.25
    about: The one of two limits against the other.
  callout.most_rows:
    value: 6
    about: The most rows of one callout.
  callout.least_certainty:
    value: 0.02
    about: Readings that are less likely than this are not considered, 0 to 1.

  units.usual:
    value: "mm"
    about: The unit of a sheet that shows no sign of another.
  units.inch_like:
    value: 6
    about: Sizes that are drawn so many times larger than the scale says of millimetres are inches. A file's resolution may be far out.
  units.statements:
    value: ["DIMENSIONS", "DIMS", "UNITS", "UNIT", "Maße", "Masse", "Einheit", "COTES", "COTAS", "MEDIDAS", "Размеры"]
    about: The words that begin a statement of the unit.
  units.inches:
    value: ["INCHES", "INCH", "ZOLL", "POUCES", "PULGADAS"]
    about: The names of the inch.
  units.millimetres:
    value: ["MILLIM", "MILÍM", "MM", "мм"]
    about: How the names of the millimetre begin.

  habit.fewest:
    value: 5
    about: So many clear sizes show a habit.
  habit.firm:
    value: 0.85
    about: The share of the sizes that must keep a habit for it to speak against a reading.
  habit.weight:
    value: 0.2
    about: What a reading that breaks a habit counts for, against one that keeps it.

  doubt.sure:
    value: 0.85
    about: A dimension with less confidence than this wants checking.
  doubt.rival:
    value: 0.12
    about: So does one whose second reading is this likely.
  doubt.least_presence:
    value: 0.58
    about: What is as high as the sizes, looks this much like lettering and cannot be read, is reported.
  doubt.least_reading:
    value: 0.15
    about: Unless it has a digit, it must also read as a size with this certainty.
  doubt.reach:
    value: 0.8
    about: Ink or text this near to a callout may be a part of it, in heights of its text.

  loose.least_certainty:
    value: 0.3
    about: How well a size without clear lines must read, 0 to 1.
  loose.like_height:
    value: 0.85..1.15
    about: A number with no other sign of being a size must have this share of the height of one that is.
  loose.near_height:
    value: 0.7..1.4
    about: Lettering within this share of the sizes' usual height may be a size, if a doubtful one.
  loose.lowest:
    value: 0.55
    about: Lettering under this share of that height is no size unless it has its lines.
  loose.lowest_digit:
    value: 0.8
    about: The same for a lone digit. Arrowheads are often read as a small 4.
  dashed.reach:
    value: 15
    about: How far from its text the arrowheads of a dashed dimension line may be, in heights of the text.
  ordinate.stagger:
    value: 12
    about: How far out of line with their nought ordinates may stand, in heights of their text.
  bar.places:
    value: [-0.2, -0.15, -0.1, -0.05, 0, 0.05, 0.1, 0.15, 0.2]
    about: Where the bar of a fraction is sought, from the middle between its numbers, in their heights.
  loose.reach:
    value: 4
    about: How far from it the strokes and arrowheads that speak for it may be, in heights of its text.

  tick.length:
    value: 0.5letter..2letter
    about: The slanted stroke that may end a dimension line in place of an arrowhead.
  dot.size:
    value: 2.3pen..8pen
    about: The dot that may do so.
  span.longest:
    value: 400letter
    about: The longest dimension line.

  style.center:
    value: [[12, 1.5, 1.5, 1.5], [24, 2, 3, 2], [8, 2, 0.5, 2], [12, 1.5, 1.5, 1.5, 1.5, 1.5]]
    about: The styles of centre lines, each as dash, gap, dash, gap and so on. Only proportions count.
  style.hidden:
    value: [[3, 1], [3, 2], [5, 1]]
    about: The styles of hidden edges.
  style.least_fit:
    value: 0.45
    about: How well dashes must match a style, 0 to 1.
  style.longest_hidden:
    value: 4letter
    about: The longest dash of a hidden edge.
  center.overshoot:
    value: 3letter
    about: How far a centre line may run past its circle.

  hatch.spacing:
    value: 2letter
    about: The widest space between the lines of a hatching.
  view.gap:
    value: 1letter
    about: Edges this close belong to one view.
  check.slack:
    value: 0.3letter + 2pen
    about: A value disagrees with its drawn length if they differ by more than this and 2%.
  check.close:
    value: 1pen + 1px
    about: Another reading is taken if it agrees to within this and 0.5%.

  frame.height:
    value: 1.3letter..3.2letter
    about: The height of a tolerance frame or a datum's box.
  frame.symbols:
    value: [["straightness", "⏤", "-", "_"], ["flatness", "⏥"], ["circularity", "○", "O", "o", "0"], ["cylindricity", "⌭"], ["line_profile", "⌒"],
            ["surface_profile", "⌓"], ["parallelism", "∥", "//", "∥/", "/∥"], ["perpendicularity", "⟂"], ["angularity", "∠"], ["position", "⌖"],
            ["concentricity", "◎"], ["symmetry", "⌯"], ["runout", "↗"], ["total_runout", "⌰"]]
    about: The characteristics, each with its symbol and anything else that it is read as.
  frame.least_certainty:
    value: 0.2
    about: How sure the reader must be of the symbol in the first cell, 0 to 1.
  datum.letters:
    value: "ABCDEFGHJKLMNPRSTUVWXYZ"
    about: The letters that may name a datum.
  finish.short_leg:
    value: 0.8letter..4letter
    about: The short leg of a mark of surface finish.
  finish.values:
    value: [0.025, 0.05, 0.1, 0.16, 0.2, 0.32, 0.4, 0.63, 0.8, 1.25, 1.6, 2.5, 3.2, 5, 6.3, 8, 12.5, 16, 25, 32, 50, 63, 125, 250]
    about: The usual roughnesses, in micrometres or microinches. Any other needs its "Ra" or the like.
