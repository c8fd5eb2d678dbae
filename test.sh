#!/usr/bin/env bash
# Installs what is missing, builds, and runs every test. Arguments go to doctest, as in: ./test.sh -tc='*circle*'
set -euo pipefail
cd "$(dirname "$0")"
source tools/setup/setup.sh
install_packages "${build_packages[@]}" "${test_packages[@]}"
build build all -DLINEWISE_TESTS=ON
build/linewise_tests "$@"
