version: 1
extends: common
library: true
constants:
  a.b: {value: 1mm..2mm, about: x}
  c: &n {try: [1, 2]}
  d: ["x", 'y']
  e: *n
  vectors.max_gap: 2 * c * 1pen
