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
