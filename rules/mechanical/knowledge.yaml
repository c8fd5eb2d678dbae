version: 1
about: Dimensions of machine parts.
extends: common

constants:
  figure.letter_height:
    value: 0.5letter..2.2letter
    about: The height of a dimension's lettering.
  figure.gap:
    value: 1.1
    about: The widest space between a dimension's text and its line, in heights of the text.
  figure.pattern:
    value: '\(?(\d+ ?[xX×] ?)?(S?⌀|S?R|M)? ?(\d+([.,]\d+)?|\.\d+)( ?[xX×] ?\d+([.,]\d+)?)?°?( ?[A-Za-z]{1,2}\d{1,2})?( ?\(? ?[±+-] ?\d*[.,]?\d+°?)*\)?'
    about: What a dimension's text looks like, as a regular expression.
  figure.least_confidence:
    value: 0.5
    about: Less certain readings are not taken for dimensions.
  figure.lone_confidence:
    value: 0.86
    about: The same for a lone character, which many a stray mark resembles.

  tick.length:
    value: 0.5letter..2letter
    about: The slanted stroke that may end a dimension line in place of an arrowhead.
  dot.size:
    value: 2.3pen..8pen
    about: The dot that may do so.
  span.longest:
    value: 400letter
    about: The longest dimension line.
