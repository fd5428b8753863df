# shellcheck shell=bash
# Sourced after test/setup.sh.

TSMA_PLAIN=$TSMA_WORK/plain

# Builds in $TSMA_PLAIN without optimisation, which is quick, and with debugging information.
build_plain() {
    need_build_tools
    configure "$TSMA_PLAIN" --buildtype=debug -Db_ndebug=true -Dtests=disabled \
        --prefix="$TSMA_PLAIN/prefix" --libdir=lib
    quietly ninja -C "$TSMA_PLAIN" || fail "the build failed"
}

# Prints the ABI of $TSMA_PLAIN's library: its functions and the types of tsma.h.
describe_abi() {
    need_packages abigail-tools
    abidw --header-file "$TSMA_ROOT/include/tsma.h" --drop-private-types --drop-undefined-syms \
        --exported-interfaces-only --no-corpus-path --no-comp-dir-path --no-elf-needed \
        --no-show-locs --no-parameter-names --short-locs --type-id-style hash \
        "$TSMA_PLAIN/lib/libtsma.so"
}
