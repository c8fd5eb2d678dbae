#!/usr/bin/env bash
# Fuzzes each reader of users' text, under ASan and UBSan.
# The argument is the number of inputs for each fuzzer. An input that fails is left in build-fuzz/.
set -euo pipefail
cd "$(dirname "$0")/../.."
source tools/setup/setup.sh
install_packages "${build_packages[@]}" "${test_packages[@]}" clang libclang-rt-14-dev

for reader in rules knowledge facts; do
  build build-fuzz "${reader}_fuzzer" -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-O1 \
    -DLINEWISE_TESTS=ON -DLINEWISE_SANITIZE=ON -DLINEWISE_FUZZ=ON
  corpus=build-fuzz/corpus/$reader
  mkdir -p "$corpus"
  "build-fuzz/${reader}_fuzzer" -seed=1 -runs="${1:-10000}" -max_len=2048 -timeout=20 -print_funcs=0 \
    -artifact_prefix=build-fuzz/ "$corpus" "tests/fuzz/seeds/$reader" >"$corpus.log" 2>&1 ||
    { tail -n 80 "$corpus.log" && exit 1; }
  echo "The $reader fuzzer found nothing."
done
