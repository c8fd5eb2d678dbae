version: 1
about: What most kinds of drawing share. Other packs extend it or use its files.
library: true

constants:
  stroke.thin_width:
    value: 1.45pen + 0.5px
    about: The widest stroke that counts as thin.
  stroke.clearance:
    value: 1.5pen + 1px
    about: How far an end must be from any other stroke to be open.

  arrow.length:
    value: 0.4letter..2.2letter
    about: From an arrowhead's tip to its base.
  arrow.opening:
    value: 8deg..62deg
    about: The angle at an arrowhead's tip.
  arrow.least_fit:
    value: 0.82
    about: How straight an arrowhead's sides must be, 0 to 1.

  text.size:
    value: 0.3letter..4letter
    about: The size of a character, or of a few that touch.
  text.spacing:
    value: 0.9
    about: The widest space within a block of text, in character sizes.

  second_look.same:
    value: 1.5pen + 1px
    about: A stroke from a second look that is this near to a known one is that one.
  second_look.crowd:
    value: 1letter
    about: A window with more than a loose piece to each square of this side shows only the paper's grain.
  second_look.shortest:
    value: 6pen
    about: Shorter new strokes are dropped.
