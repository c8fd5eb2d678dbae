#!/usr/bin/env bash
# Builds with ASan and UBSan, and runs the unit tests. Arguments go to doctest in their place, as in: tests/sanitize.sh -tc='*'
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/setup/setup.sh
build_sanitized all
(($# > 0)) || set -- --source-file='*/primitives/*,*/formats/*,*/engine/*,*/dsl/*,*/knowledge/*' --test-suite-exclude=sheets
RC_PARAMS=${RC_PARAMS:-seed=1 max_success=25} build-sanitize/linewise_tests "$@"
