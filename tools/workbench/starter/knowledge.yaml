version: 1
edition: @EDITION@
about: Say here what kind of drawing this pack reads.
extends: @EXTENDS@
constants:
  ring.radius:
    value: 1mm..5mm
    about: The size of a ring.
