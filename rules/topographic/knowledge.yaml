version: 1
about: Topographic sheets in colour.
extends: maps

constants:
  colours.palette:
    value:
      - ["black", "#000000", "line"]
      - ["red", "#cb0017", "line"]
      - ["brown", "#834225", "line"]
      - ["brown", "#d0783c", "line"]
      - ["blue", "#0097a4", "line"]
      - ["purple", "#893380", "line"]
      - ["green", "#c9ea9d", "fill"]
      - ["light blue", "#a7e2e2", "fill"]
    about: The inks of the US Geological Survey, with a second brown for old sheets.
  street.finest:
    value: 1.45pen
    about: A black road is broader than this, and lettering finer. It is lowered on a sheet whose roads are not.
  street.broadest:
    value: 3.2pen
    about: What is broader is a building.
  street.shortest:
    value: 2.5letter
    about: A shorter stroke is a road only if it leaves one.
  highway.narrowest:
    value: 1.8pen
    about: A red road.
  tie.shortest:
    value: 3.5pen
    about: A railway's tie, from end to end.
  tie.longest:
    value: 12pen
    about: A longer one is a line that crosses.
  tie.farthest:
    value: 20pen
    about: From one tie to the next.
  railway.shortest:
    value: 50pen
    about: A shorter run of ties is no railway.
  contour.gap:
    value: 3letter
    about: The longest stretch of a contour that other things may hide.
  boundary.styles:
    value: [[8, 1.5, 1.5, 1.5], [8, 1.5, 1, 1.5, 1, 1.5], [14, 2, 1, 2]]
    about: Each as dash, gap, dash, gap and so on. Only proportions count.
  boundary.longest_dash: 6letter
  water.narrowest:
    value: max(3.6pen, 8px)
    about: Narrower light blue is the blur of a line, as scanners and JPEG smear colour over a few pixels.
  cover.smallest:
    value: 0.7letter
    about: The side of the smallest lake or wood.
  road.spur: 0.5letter
  advice.pack: "topographic"
  lettering.heights_sought: 0.8letter..3letter
