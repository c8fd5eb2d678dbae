version: 1
constants:
  text.spacing: 1.0
  stroke.thin_width: 1.5pen + 0.5px
  caption.size: '[⌀R]?\d+([.,]\d+)?'
