# shellcheck shell=bash
# Nothing in the released ABI has changed, and the header suits old C and any C++.

need_packages abigail-tools clang g++
build_plain
describe_abi >current.abi
abidiff --no-added-syms "$TSMA_ROOT/test/embed/released.abi" current.abi ||
    fail "the ABI has changed: see doc/stability.md"

for compiler in gcc clang; do
    for dialect in c:c99 c:c17 c++:c++98 c++:c++20; do
        "$compiler" -x "${dialect%:*}" -std="${dialect#*:}" -Wall -Wextra -pedantic -Werror \
            -fsyntax-only -I "$TSMA_ROOT/include" - <<<'#include <tsma.h>'
    done
done
