#!/usr/bin/env bash
# Fuzzes each reader of users' files, under ASan and UBSan: tests/fuzz/run.sh [N [TARGET...]]
# Without N, each target gets the same few seconds' worth of inputs every time. With N it gets that many, and goes on from
# the corpus of earlier such runs. An input that fails is left in build-sanitize/fuzz/. To try one again, or to see why a seed is refused:
#   LINEWISE_FUZZ_ERRORS=1 build-sanitize/linewise_fuzzer --target=TARGET FILE
set -euo pipefail
cd "$(dirname "$0")/../.."
source tools/setup/setup.sh
build_sanitized linewise_fuzzer

declare -A brief=([control_points]=1000 [facts]=2000 [knowledge]=200 [review]=200 [rules]=60 [trace]=300 [weights]=1000)
targets=("${@:2}")
((${#targets[@]} > 0)) || mapfile -t targets < <(ls tests/fuzz/seeds)
work=build-sanitize/fuzz
# Random addresses would steer each run another way. Some containers do not let them be switched off.
fuzzer=(build-sanitize/linewise_fuzzer)
if setarch -R true 2>/dev/null; then fuzzer=(setarch -R "${fuzzer[@]}"); fi
for target in "${targets[@]}"; do
  corpus=$work/$target${1:+-kept}
  (($# > 0)) || rm -rf "$corpus"
  mkdir -p "$corpus"
  # Given as a list, the seeds are taken in the same order on any file system. Leaks are looked for once, at the end.
  seeds=$(printf '%s,' "tests/fuzz/seeds/$target"/*)
  "${fuzzer[@]}" --target="$target" -seed=1 -runs="${1:-${brief[$target]}}" -reload=0 -max_len=4096 -timeout=60 \
    -detect_leaks=0 -seed_inputs="${seeds%,}" -artifact_prefix="$work/$target-" "$corpus" >"$corpus.log" 2>&1 ||
    { tail -n 80 "$corpus.log" && exit 1; }
  echo "The $target fuzzer found nothing."
done
