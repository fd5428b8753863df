# shellcheck shell=bash
# The API reference builds, the option reference is current, and the docs' code and links are real.

"$TSMA_ROOT/doc/api/run"
build_plain
python3 "$TSMA_ROOT/test/embed/interface.py" options "$TSMA_PLAIN" |
    diff "$TSMA_ROOT/doc/options.md" - || fail "run: test/embed/refresh options"
python3 "$TSMA_ROOT/test/embed/check_samples.py"
python3 "$TSMA_ROOT/test/embed/check_links.py"
