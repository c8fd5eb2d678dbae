#!/usr/bin/env bash
# Installs the peers, builds, and runs the benchmarks. See --help.
set -euo pipefail
cd "$(dirname "$0")/../.."
source tools/setup/setup.sh
install_packages python3 clips potrace netpbm tesseract-ocr librsvg2-bin imagemagick time
install_browser_tools
build build linewise
/usr/bin/python3 -B tools/bench/bench.py "$@"
