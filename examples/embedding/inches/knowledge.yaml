version: 1
about: Gives the sizes of an inch drawing in millimetres. It needs the built-in that main.cpp adds.
extends: mechanical
