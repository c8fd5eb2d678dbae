#!/usr/bin/env bash
# Builds the library with ThreadSanitizer, and runs packs on several threads at once.
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/setup/setup.sh
install_packages "${build_packages[@]}" clang libclang-rt-14-dev
# Optimising would take longer than it saves.
cmake -S tests/threads -B build-threads -G Ninja --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None >/dev/null
cmake --build build-threads --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" | { grep -vE '^ninja: no work|^\[[0-9]+/[0-9]+\] ' >&2 || true; }
# This ThreadSanitizer cannot start where addresses are as random as newer kernels make them.
fixed_addresses=(setarch --addr-no-randomize)
"${fixed_addresses[@]}" true 2>/dev/null || fixed_addresses=()
TSAN_OPTIONS=${TSAN_OPTIONS:-halt_on_error=1} "${fixed_addresses[@]}" build-threads/shared_packs
