version: 1
extends: mechanical
constants:
  figure.gap: 1.2
  # Plain sizes and diameters only.
  figure.pattern: '⌀?\d*\.\d+'
  workshop.largest: 2
