#!/usr/bin/env bash
# Builds with ASan and UBSan, runs the tests, and then fuzzes each reader of users' text.
# The argument is the number of inputs for each fuzzer. An input that fails is left in build-sanitize/.
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/setup/setup.sh
install_packages "${build_packages[@]}" "${test_packages[@]}" clang libclang-rt-14-dev
build build-sanitize all -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None -DLINEWISE_TESTS=ON \
  -DLINEWISE_SANITIZE=ON "${python_options[@]}"
RC_PARAMS=${RC_PARAMS:-seed=2 max_success=100} build-sanitize/linewise_tests

for reader in rules knowledge facts; do
  corpus=build-sanitize/corpus/$reader
  mkdir -p "$corpus"
  "build-sanitize/${reader}_fuzzer" -seed=1 -runs="${1:-10000}" -max_len=2048 -timeout=20 -print_funcs=0 \
    -artifact_prefix=build-sanitize/ "$corpus" "tests/fuzz/seeds/$reader" >"$corpus.log" 2>&1 ||
    { tail -n 80 "$corpus.log" && exit 1; }
  echo "The $reader fuzzer found nothing."
done
