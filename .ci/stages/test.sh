# shellcheck shell=bash
# The two commands of the README; GCC's warnings are errors.

"$TSMA_ROOT/test/run" -Dwerror=true
expect paper-120 "$TSMA_ROOT/examples/run"
