# shellcheck shell=bash
# Runs stages one after another, and adds a line for each to SCRATCH/summary.
# Usage: bash lane.sh SCRATCH STAGE...
set -euo pipefail
here=$(dirname "$0")
scratch=$1

for stage in "${@:2}"; do
    echo "=== $stage has started"
    mkdir -p "$scratch/$stage"
    started=$SECONDS outcome=passed
    (cd "$scratch/$stage" && bash -euo pipefail -c 'source "$1"; source "$2"' "$stage" \
        "$here/common.sh" "$here/stages/$stage.sh") </dev/null &>"$scratch/$stage.log" ||
        outcome=FAILED
    # The output is held back until here, so that it does not mix with the other lane's.
    printf '=== %s %s\n%s\n' "$stage" "$outcome" "$(<"$scratch/$stage.log")"
    printf '%-10s %s in %d s\n' "$stage" "$outcome" $((SECONDS - started)) >>"$scratch/summary"
done
