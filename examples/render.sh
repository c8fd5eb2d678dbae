#!/usr/bin/env bash
# Remakes the example scans, the lettering fixtures and the docs' pictures from their SVG sources.
# Needs what ./test.sh sets up, and Debian's librsvg2-bin, imagemagick, graphviz, fonts-osifont, fonts-liberation,
# fonts-klee and fonts-dejavu-core.
set -euo pipefail
cd "$(dirname "$0")/.."

draw() { rsvg-convert --dpi-x 300 --dpi-y 300 "$1"; }
tagged=(-units PixelsPerInch -density 300)

# An office scan: a little askew, soft, and unevenly lit.
draw examples/drawings/pillow-block.svg |
  convert - -colorspace Gray -virtual-pixel white -distort SRT 0.6 -blur 0x0.8 +level 12%,100% \
    \( +clone -sparse-color Barycentric '0,0 white %w,%h gray72' \) -compose multiply -composite \
    "${tagged[@]}" -quality 70 examples/drawings/pillow-block.jpg

# An archive copy: two levels, ragged edges, and specks.
draw examples/drawings/drive-shaft.svg |
  convert - -colorspace Gray -virtual-pixel white -distort SRT -0.9 -seed 7 -attenuate 0.004 +noise Impulse \
    -attenuate 2.2 +noise Gaussian -blur 0x0.6 -threshold 56% -type Bilevel "${tagged[@]}" -compress Group4 \
    examples/drawings/drive-shaft.tif

# The tutorial's drawing, as a clean print.
draw examples/drawings/latch.svg |
  convert - -colorspace Gray -virtual-pixel white -distort SRT 0.4 +dither -colors 8 -strip "${tagged[@]}" examples/drawings/latch.png

# The guide's map, soft and a little askew.
draw examples/drawings/street.svg |
  convert - -colorspace Gray -virtual-pixel white -distort SRT 0.5 -blur 0x0.6 "${tagged[@]}" -quality 85 examples/drawings/street.jpg

# The guide's diagram, smaller than its legend and a little askew.
draw examples/drawings/plant-legend.svg | convert - -colorspace Gray +dither -colors 8 -strip "${tagged[@]}" examples/drawings/plant-legend.png
draw examples/drawings/plant.svg |
  convert - -colorspace Gray -virtual-pixel white -distort SRT 0.7 -blur 0x0.7 "${tagged[@]}" -quality 75 examples/drawings/plant.jpg

# An aerial photograph: grainy and soft.
rsvg-convert examples/drawings/aerial.svg |
  convert - -colorspace Gray -seed 3 -attenuate 1.2 +noise Gaussian -blur 0x0.8 -strip -quality 60 examples/drawings/aerial.jpg

# Two sheets of symbols for the guide, with their ground truth.
python3 -B tools/bench/symbol_sheets.py examples/drawings/site-a.png 150 1
python3 -B tools/bench/symbol_sheets.py examples/drawings/site-b.png 60 2

draw tests/data/lettering.svg | convert - -colorspace Gray -strip "${tagged[@]}" tests/data/lettering.png
draw tests/data/scripts.svg | convert - -strip "${tagged[@]}" tests/data/scripts.png

build/linewise run examples/drawings/pillow-block.jpg --rules mechanical --show arrowhead -o build/pillow-block.svg
rsvg-convert --width 1500 build/pillow-block.svg | convert - -strip -colors 64 docs/pillow-block.png

build/linewise check utility-map --graph - | dot -Tpng -Gdpi=80 | convert - -strip -colors 32 docs/network.png

node examples/screenshots.js
for name in viewer why-not review teach; do convert "build/$name.png" -strip +dither -colors 128 "docs/$name.png"; done
