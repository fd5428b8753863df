# shellcheck shell=bash
# Every test under AddressSanitizer and UndefinedBehaviorSanitizer, with assertions on.

need_build_tools
need_test_tools
need_packages clang libclang-rt-dev
CC=clang configure "$TSMA_WORK/sanitize" -Dtests=enabled -Doptimization=1 \
    -Db_ndebug=false -Db_sanitize=address,undefined -Db_lundef=false \
    -Dc_args="-gline-tables-only -fno-sanitize-recover=all"
TSMA_TEST_EFFORT=0.2 UBSAN_OPTIONS=print_stacktrace=1 run_tests "$TSMA_WORK/sanitize" \
    --wrapper "$(fixed_addresses)"
