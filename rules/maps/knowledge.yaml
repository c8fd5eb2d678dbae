version: 1
about: What maps share. Other packs extend it or use its files.
library: true

constants:
  neatline.width:
    value: 3pen + 2px
    about: The broadest frame around a map.
  grid.shortest:
    value: 2letter
    about: The shortest piece of a grid line that is told from other lines.
  road.spur:
    value: 1.2letter
    about: A shorter branch that leads nowhere is no road.
  road.gap:
    value: 2letter
    about: Two ends of roads that are this close want checking.
