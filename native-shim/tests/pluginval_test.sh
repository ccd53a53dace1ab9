#!/usr/bin/env bash
# pluginval_test.sh BUNDLE SEED: runs pluginval at its strictest. Status 77 means that it is not on the path.
set -euo pipefail
command -v pluginval >/dev/null || exit 77
exec xvfb-run -a pluginval --strictness-level 10 --random-seed "$2" --timeout-ms 300000 --validate "$1"
