version: 1
elements: figure
