version: 1
about: What most kinds of drawing share. Other packs extend it or use its files.
library: true

constants:
  stroke.thin_width:
    value: 1.45pen + 0.5px
    about: The widest stroke that counts as thin.
  stroke.clearance:
    value: 1.5pen + 1px
    about: How far an end must be from any other stroke to be open.

  arrow.length:
    value: 0.4letter..2.2letter
    about: From an arrowhead's tip to its base.
  arrow.opening:
    value: 8deg..62deg
    about: The angle at an arrowhead's tip.
  arrow.least_fit:
    value: 0.82
    about: How straight an arrowhead's sides must be, 0 to 1.
  arrow.least_certainty:
    value: 0.45
    about: How sure the finder must be of a tip, 0 to 1.

  lettering.read_by:
    value: "linewise"
    about: The reader. "tesseract jpn" chooses Tesseract with that language.
  lettering.scripts:
    value: ["latin", "cyrillic"]
    about: The scripts whose letters are read.
  lettering.only_characters:
    value: ""
    about: If there are any, no other characters are read.
  lettering.heights_sought:
    value: 8px..120px
    about: The heights of capitals that the finder looks for. It is much quicker if the lowest is 16px or more.
  lettering.lifted:
    value: false
    about: Whether rows that read well are taken off the ink before it is vectorised. Their characters become blobs.
  lettering.sets_scale:
    value: false
    about: Whether the rows that are read check the unit letter, and a picture with small lettering is enlarged to be vectorised.

  text.least_presence:
    value: 0.5
    about: How much a row must look like lettering, 0 to 1.
  text.least_legibility:
    value: 0.55
    about: How sure the reader must be of its average character, 0 to 1.
  text.least_lone:
    value: 0.38
    about: The least product of presence and certainty for a lone character, which many a stray mark resembles.
  text.plain:
    value: 0.9
    about: A row that is read with this certainty counts, however faintly the finder saw it.
  text.least_chance:
    value: 0.03
    about: Readings that are less likely than this, against the best, are no alternatives.
  text.turning:
    value: 0.7
    about: A row that stands on its head is turned round if it reads so with this share of its certainty.
  text.habit:
    value: 2
    about: A sheet is taken to be upright unless this many characters more say otherwise.

  unread.least_presence:
    value: 0.75
    about: What looks this much like lettering and cannot be read is reported.

  second_look.same:
    value: 1.5pen + 1px
    about: A stroke from a second look that is this near to a known one is that one.
  second_look.crowd:
    value: 1letter
    about: A window with more than a loose piece to each square of this side shows only the paper's grain.
  second_look.shortest:
    value: 6pen
    about: Shorter new strokes are dropped.
