version: 1
about: A pack whose run has every kind of event.

constants:
  ring.largest: 2mm
