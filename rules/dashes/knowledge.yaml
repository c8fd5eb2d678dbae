version: 1
edition: 2
about: Dashed lines, for other packs to use. It writes nothing to the result.
library: true

constants:
  dash.gap:
    value: max(0.8letter, 6pen)
    about: The longest gap in a dashed line.
  dash.longest:
    value: 14letter
    about: The longest dash.
  dash.fewest:
    value: 3
    about: So many dashes make a line. Two strokes with a gap are more often one that is broken.
  dash.least_fit:
    value: 0.6
    about: How well the dashes must repeat their pattern, 0 to 1.
