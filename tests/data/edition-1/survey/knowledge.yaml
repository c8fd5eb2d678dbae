version: 1
extends: topographic
constants:
  cover.smallest: 2letter
  contour.gap: 2letter
