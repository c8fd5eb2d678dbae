version: 1
about: What maps share. Other packs extend it or use its files.
library: true

constants:
  neatline.width:
    value: 3pen + 2px
    about: The broadest frame around a map.
  neatline.shortest:
    value: 40pen
    about: The shortest stroke that may be a piece of a frame.
  neatline.ruled:
    value: 60%
    about: So much of a frame is such strokes. The outline of a town or an island is not.
  neatline.most_areas:
    value: 4
    about: A sheet has at most so many large frames.
  neatline.plain:
    value: 97%
    about: A frame fills so much of its convex hull. A block of houses seldom does.
  neatline.longest_tick:
    value: 40pen
    about: A line that goes farther out from a frame is a stray.
  neatline.most_strays:
    value: 4
    about: Two folds make so many. With more, the frame is a grid line or a road, and the whole scan is map.
  grid.shortest:
    value: 2letter
    about: The shortest piece of a grid line that is told from other lines.
  grid.one_sided:
    value: 8
    about: A line with so many times more strokes on one side than on the other is the edge of the map.
  names.read:
    value: true
    about: Whether names are given with their text.
  names.word_gap:
    value: 1.2
    about: The widest gap between the words of a name, in heights of its letters.
  names.spacing:
    value: 7
    about: That between letters that are spaced out.
  names.bend:
    value: 25deg
    about: How far a name turns from one piece towards the next.
  advice.least_explained:
    value: 50%
    about: If less of the line work belongs to objects, the summary tells how to teach the series. 0 turns that off.
  advice.pack:
    value: "maps"
    about: The pack that the advice names.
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
