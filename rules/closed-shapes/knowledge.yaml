version: 1
edition: 2
about: Ellipses and closed outlines, for other packs to use. It writes nothing to the result.
library: true

constants:
  closed.size:
    value: 1.4letter..
    about: From side to side. The loops of letters are smaller.
  closed.gap:
    value: 2pen
    about: The widest break in an outline.
  ellipse.stray:
    value: 1pen + 1px
    about: How far the strokes of an ellipse may lie from it.
  ellipse.least_ink:
    value: 0.9
    about: The share of an ellipse that must be drawn, 0 to 1.
  ellipse.flattest:
    value: 6
    about: The most that its longer radius may be, in shorter ones.
