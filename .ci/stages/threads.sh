# shellcheck shell=bash
# The tests that use threads, under ThreadSanitizer.

need_build_tools
need_test_tools
need_packages clang libclang-rt-dev
CC=clang configure "$TSMA_WORK/threads" -Dtests=enabled -Doptimization=1 -Dc_args=-gline-tables-only \
    -Db_ndebug=true -Db_sanitize=thread -Db_lundef=false
read -ra wrapper <<<"$(fixed_addresses)"
for program in test/embed/test_threads test/embed/test_callbacks; do
    quietly ninja -C "$TSMA_WORK/threads" "$program"
    TSAN_OPTIONS=halt_on_error=1 timeout 300 "${wrapper[@]}" "$TSMA_WORK/threads/$program"
done
