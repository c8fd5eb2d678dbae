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
  taught.through:
    value: ["road paving", "road_area paving"]
    about: A taught class, and the mode that takes its mask so that the pack's own rules can go on from it.
  taught.possible:
    value: 0.2
    about: The least probability of a pixel that counts, where its face or its line bears it out.
  taught.least:
    value: 0.3
    about: The least mean probability of an object.
  taught.plain:
    value: 0.7
    about: An object whose mean probability is lower wants checking.
  taught.majority:
    value: 0.5
    about: The share of a face that wins all of it.
  taught.leak:
    value: 100px
    about: The broadest stretch of a face that the rest of it can outvote.
  taught.hole:
    value: 10px
    about: Smaller holes are filled. A model looks at pixels, so its slips have a size in pixels too.
  taught.narrowest:
    value: 5px
    about: Narrower parts of an area are dropped.
  taught.squaring:
    value: 0px
    about: Give 2pen, say, for right angles, without steps smaller than that.
  taught.gap:
    value: 40px
    about: The longest break in a line that is bridged.
  taught.shortest:
    value: 80px
    about: A line that is shorter and joins no other is dropped.
  taught.spur:
    value: 12px
    about: A shorter branch that leads nowhere is dropped.
