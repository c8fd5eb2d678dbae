#!/usr/bin/env bash
# Installs what is missing, builds, and runs every test. With arguments, it runs only doctest with them, as in: ./test.sh -tc='*circle*'
set -euo pipefail
cd "$(dirname "$0")"
source tools/setup/setup.sh
install_packages "${build_packages[@]}" "${test_packages[@]}"
build build all -DLINEWISE_TESTS=ON "${python_options[@]}"
build/linewise_tests "$@"
(($# == 0)) || exit 0
install_packages neovim
PYTHONPATH=build/python /usr/bin/python3 -B -m unittest discover --quiet -s tests/python
install_browser_tools
npm run --silent test
