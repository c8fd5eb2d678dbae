version: 1
elements: sign
