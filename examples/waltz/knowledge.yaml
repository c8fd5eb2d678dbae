version: 1
about: Labels the edges of a line drawing of blocks as boundary, convex or concave. A benchmark; it runs on facts.

constants:
  tee.tolerance:
    value: 0.0573deg
    about: How far from a straight line the barbs of a tee may be; a thousandth of a radian.
