#!/usr/bin/env bash
# Installs what is missing, builds, and runs linewise with these arguments, or on an example if there are none.
set -euo pipefail
root=$(cd "$(dirname "$0")" && pwd)
(
  cd "$root"
  source tools/setup/setup.sh
  build build linewise </dev/null
)
(($# == 0)) || exec "$root/build/linewise" "$@"

mkdir -p "$root/results"
"$root/build/linewise" run "$root/examples/drawings/pillow-block.jpg" --rules mechanical --show arrowhead \
  -o "$root/results/pillow-block.geojson" -o "$root/results/pillow-block.svg" 2>&1
echo "Open $root/results/pillow-block.svg in a browser to see the overlay."
