version: 1
about: Brings a road map up to date from an aerial photograph. Give the old roads with --prior.

constants:
  colours.negative:
    value: true
    about: Roads are lighter than their surroundings.
  road.width:
    value: 7px
    about: In the photograph.
  road.fit:
    value: 0.6
    about: How well a road's profiles must match an ideal band.
  road.shortest:
    value: 8 * road.width
    about: A shorter track is a driveway or a roof.
  exit.turns:
    value: [90deg, -90deg, 70deg, -70deg, 110deg, -110deg, 50deg, -50deg, 130deg, -130deg]
    about: The directions in which a new road is sought from an old one.
