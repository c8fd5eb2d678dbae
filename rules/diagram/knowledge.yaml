version: 1
edition: 2
about: Diagrams of symbols that lines connect. A pack extends it, and is taught the symbols by pictures.
library: true

constants:
  lettering.lifted: true
  lettering.sets_scale: true
  likeness.scales:
    value: 0.4..2.5
    about: How large the sheet's symbols may be against their pictures.
  likeness.slanted:
    value: true
    about: Whether symbols may stand at any angle, and not only at right angles.

  symbol.near_miss:
    value: 0.68
    about: A likeness that fits this well and is no symbol is reported as a doubt, 0 to 1.
  symbol.sure:
    value: 0.8
    about: A symbol that fits less well than this wants checking.
  unknown.size:
    value: 4letter
    about: The longest stroke of a symbol that is like no picture. With 0letter, none is sought.
  label.reach:
    value: 3
    about: How far from its symbol a label may stand, in heights of its text.

  wire.width:
    value: 0pen..
    about: The pens that connections are drawn with.
  wire.touch:
    value: 1.5pen + 1px
    about: An end that is this near to a line or a symbol meets it.
  wire.dashed:
    value: true
    about: Whether dashed lines connect.
  wire.gap:
    value: 0.7letter
    about: The longest break in a line, and how far short of its end a dashed one may stop.
  wire.hop:
    value: 1.5letter
    about: The widest gap that a line leaves where it passes under another.
  dot.width:
    value: 2.2
    about: A junction dot is at least so many times as wide as its lines.
  dot.largest:
    value: 1.3letter
    about: Solid ink that is larger is a symbol, and no junction dot.
  crossing.joins:
    value: false
    about: Whether lines that cross without a dot are joined.
  box.smallest:
    value: 1letter
    about: The shortest side of a closed outline that is a box.
  box.largest:
    value: 0.3
    about: A box that takes up more than this share of the sheet is a frame.
