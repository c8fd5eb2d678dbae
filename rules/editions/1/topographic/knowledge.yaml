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
  contour.gap:
    value: 3letter
    about: The longest stretch of a contour that other things may hide.
  boundary.styles:
    value: [[8, 1.5, 1.5, 1.5], [8, 1.5, 1, 1.5, 1, 1.5], [14, 2, 1, 2]]
    about: Each as dash, gap, dash, gap and so on. Only proportions count.
  boundary.longest_dash: 6letter
  cover.smallest:
    value: 0.7letter
    about: The side of the smallest lake or wood.
  road.spur: 0.5letter
