version: 1
about: Finds what may be symbols, for a pack that extends this one to be taught by examples.
library: true

constants:
  figure.gap:
    value: 2.5pen
    about: Pieces of ink that are no farther apart belong to one symbol.
  figure.smallest:
    value: 4pen
    about: Anything smaller is a speck.
  figure.largest:
    value: 25pen
    about: A longer stroke is a line, and no part of a symbol.
  vectors.long_stroke: figure.largest
  vectors.blob_size: 2 * figure.largest
