version: 1
about: Drawings of machine parts.
extends: common

changed:
  label: its parts are now rows, not characters
  stack: its parts are now rows, not characters
  figure: now has the likely texts too, which the later rules read
  spoken: now marks rows, not characters
  cell_row: now a mode of text_line

constants:
  lettering.lifted: true
  lettering.sets_scale: true

  figure.gap:
    value: 1.1
    about: The widest space between a dimension's text and its line, in heights of the text.
  figure.pattern:
    value: figure.opening + "(" + figure.number + figure.tolerance + "|" + figure.inches + ")" + figure.closing
    about: What a dimension's text looks like, as a regular expression. Stacked rows are joined with " / ".
  figure.opening:
    value: '(((MIN|MAX|OD|ID|DIA|SW|A/F)\.? ?)+|\(?(\d+ ?([xX×]|отв\.?|(?i:holes)) ?)?)'
    about: A word, a bracket or a count before a size.
  figure.number:
    value: '((\pL{3,} )*(S?⌀|S?R)|M|C|□)? ?((0|[1-9]\d*)([.,]\d+)?|\.\d+)( ?[xX×] ?(\d+([.,]\d+)?|\.\d+))?(°( ?\d+'')?)?'
    about: A size with its sign, and the pitch of a thread or the angle of a chamfer.
  figure.tolerance:
    value: '( ?[A-Za-z]{1,2}\d{1,2}(/[a-z]{1,2}\d{1,2})?| ?- ?\d[HGhg])?( ?\(? ?(([±+-] ?| / [⌀R]?[+-]? ?|/[+-] ?)\d*[.,]?\d+|[ /]0?[.,]\d+|[ /]0)°?){0,2}'
    about: A fit, and deviations or a second limit.
  figure.inches:
    value: '[G⌀R]? ?(\d+[ -])?(1/2|[13]/4|[1357]/8|\d?[13579]/(16|32|64))|[\d#./]+ ?- ?\d+ ?(UN[CFE]?F?|NPT)( ?- ?\d[AB])?'
    about: A fraction of an inch, or a thread in inches.
  figure.unit:
    value: '"|\*+| ?mm\b| ?мм'
    about: A unit after a size, or the star of a size for reference.
  figure.remark:
    value: ' ?(\(\d+ ?[xX×]\)|([↧⌴⌵]|THRU|-[\d.,]+ DEEP).*)| +((?i:REF|TYP|MAX|MIN)\b|\(?\pL{4,}).*'
    about: What may follow a size, up to the end of its row.
  figure.closing:
    value: figure.bracket + "(" + figure.unit + ")?(" + figure.remark + ")?"
    about: All that may follow.
  figure.bracket:
    value: '\)?'
    about: The bracket that closes a reference size or its deviations.
  figure.pair:
    value: '[⌀R]?[1-9]\d*([.,]\d+)? [⌀R]?[1-9]\d*([.,]\d+)?'
    about: Two sizes side by side. A deviation would have a sign, or begin with a nought.
  figure.unmistakable:
    value: '.*[⌀°±↧"].*|.*\d ?mm|(.* |\d+[xX×])?S?[RM] ?\d*[.,xX ].*\d.*|.*\d/(2|4|8|16|32|64)'
    about: A text with a sign that only a size has. R12 or M3 alone may be a code.
  figure.stacked_row:
    value: '((\d+ ?[xX×] ?)?[⌀R□]? ?\d*[.,]?\d+°? ?)?[+-]? ?\d*[.,]?\d+°?'
    about: What one row of a stack looks like.
  figure.lead:
    value: '(\d+ ?[xX×] ?)?(S?[⌀R]|S?[⌀RM□]? ?\d*[.,]?\d+°?( ?[A-Za-z]{1,2}\d{1,2})?)'
    about: What the row before a stack looks like.
  figure.sure:
    value: 0.75
    about: A size that reads less well than this is flagged, 0 to 1.
  loose.least_certainty:
    value: 0.5
    about: How well a size without clear lines must read, 0 to 1.
  loose.like_height:
    value: 0.85..1.15
    about: A number with no other sign of being a size must have this share of the height of one that is.
  loose.reach:
    value: 4
    about: How far from it the strokes and arrowheads that speak for it may be, in heights of its text.
  unread.least_presence:
    value: 0.75
    about: What looks this much like lettering and cannot be read is reported.

  tick.length:
    value: 0.5letter..2letter
    about: The slanted stroke that may end a dimension line in place of an arrowhead.
  dot.size:
    value: 2.3pen..8pen
    about: The dot that may do so.
  span.longest:
    value: 400letter
    about: The longest dimension line.

  dash.gap:
    value: max(0.8letter, 6pen)
    about: The longest gap in a dashed line.
  dash.longest:
    value: 14letter
    about: The longest dash.
  style.center:
    value: [[12, 1.5, 1.5, 1.5], [24, 2, 3, 2], [8, 2, 0.5, 2], [12, 1.5, 1.5, 1.5, 1.5, 1.5]]
    about: The styles of centre lines, each as dash, gap, dash, gap and so on. Only proportions count.
  style.hidden:
    value: [[3, 1], [3, 2], [5, 1]]
    about: The styles of hidden edges.
  style.least_fit:
    value: 0.45
    about: How well dashes must match a style, 0 to 1.
  style.longest_hidden:
    value: 4letter
    about: The longest dash of a hidden edge.
  center.overshoot:
    value: 3letter
    about: How far a centre line may run past its circle.

  hatch.spacing:
    value: 2letter
    about: The widest space between the lines of a hatching.
  view.gap:
    value: 1letter
    about: Edges this close belong to one view.
  check.slack:
    value: 0.3letter + 2pen
    about: A value disagrees with its drawn length if they differ by more than this and 2%.
  check.close:
    value: 1pen + 1px
    about: Another reading is taken if it agrees to within this and 0.5%.

  frame.shortest_side:
    value: 0.3
    about: The shortest piece of the sheet's frame, as a share of the sheet's short side.
  frame.least_share:
    value: 0.35
    about: The least share of the sheet that its frame encloses.
  cell.height:
    value: 0.7letter..14letter
    about: The short side of a box in a table.
  title.captions:
    value:
      - ["title", "NAME OF PART", "PART NAME", "DESCRIPTION", "DESIGNATION", "BENENNUNG", "BEZEICHNUNG", "TITEL", "TITRE"]
      - ["drawing_number", "DRAWING NO", "DWG NO", "DRG NO", "PART NO", "PART NUMBER", "DOCUMENT NO", "ZEICHNUNGSNR", "ZEICHNUNGSNUMMER", "SACHNUMMER"]
      - ["material", "MATL", "WERKSTOFF", "MATIERE"]
      - ["scale", "MASSSTAB", "ECHELLE", "Масштаб"]
      - ["revision", "REV", "ÄNDERUNG"]
      - ["sheet", "BLATT", "Лист"]
      - ["weight", "MASS", "GEWICHT", "Масса"]
      - ["finish", "OBERFLÄCHE", "OBERFLÄCHENGÜTE"]
      - ["size", "FORMAT"]
      - ["date", "DATUM"]
      - ["drawn_by", "DRAWN", "GEZEICHNET", "Разраб"]
      - ["checked_by", "CHECKED", "GEPRÜFT", "Пров"]
      - ["approved_by", "APPROVED", "GENEHMIGT", "Утв"]
    about: Each field's name, which is also a caption, and its other captions. Only letters count.
  title.least_likeness:
    value: 0.75
    about: How nearly a caption must be read as one of those, 0 to 1.

  frame.height:
    value: 1.3letter..3.2letter
    about: The height of a tolerance frame or a datum's box.
  frame.symbols:
    value: [["straightness", "⏤"], ["flatness", "⏥"], ["circularity", "○"], ["cylindricity", "⌭"], ["line_profile", "⌒"],
            ["surface_profile", "⌓"], ["parallelism", "∥"], ["perpendicularity", "⟂"], ["angularity", "∠"], ["position", "⌖"],
            ["concentricity", "◎"], ["symmetry", "⌯"], ["runout", "↗"], ["total_runout", "⌰"]]
    about: The characteristics, each with its symbol.
  frame.least_certainty:
    value: 0.5
    about: How sure the reader must be of the symbol in the first cell, 0 to 1.
  frame.pattern:
    value: 'S?⌀? ?\d*[.,]?\d+ ?[ⓂⓁⓅ]?'
    about: What the second cell says.
  datum.letters:
    value: "ABCDEFGHJKLMNPRSTUVWXYZ"
    about: The letters that may name a datum.
  datum.pattern:
    value: '[A-Z](-[A-Z])? ?[ⓂⓁ]?'
    about: What a datum's cell in a frame says.
  finish.short_leg:
    value: 0.8letter..4letter
    about: The short leg of a mark of surface finish.
  finish.pattern:
    value: '⌵? ?((R[a-z]{1,3} ?|N)\d*[.,]?\d+|\d+([.,]\d)?|0?[.,]\d+)|R[a-z]{1,3}'
    about: What is written by one.
