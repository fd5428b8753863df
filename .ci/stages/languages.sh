# shellcheck shell=bash
# The examples in other languages, against an installed library.

need_packages g++ tcl tcl-dev rustc openmpi-bin libopenmpi-dev
make_venv languages networkx==3.4.2
build_plain
quietly meson install -C "$TSMA_PLAIN"
export PKG_CONFIG_PATH=$TSMA_PLAIN/prefix/lib/pkgconfig LD_LIBRARY_PATH=$TSMA_PLAIN/prefix/lib
examples=$TSMA_ROOT/examples
warnings='-Wall -Wextra -Werror'

CXX="g++ $warnings -fsanitize=leak" expect ': cost 1080$' "$examples/cpp/run"
expect 'the callback threw: changed my mind' ./tsma-cpp "$TSMA_ROOT/test/forms/camera.dot" 1000

CC="gcc $warnings" expect ': cost 1080' "$examples/tcl/run"
expect "refused: .*dedline" "$examples/tcl/run"

RUSTC='/usr/bin/rustc -D warnings' expect ': cost 1080$' "$examples/rust/run"

expect ': cost 250$' python3 "$examples/python/main.py"
PYTHONPATH=$examples/python python3 "$TSMA_ROOT/test/embed/test_python.py"

# No rank may do worse in a round than the best of the round before.
OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_CFLAGS=$warnings \
    timeout 120 "$examples/mpi/run" | sort | tee rounds.txt
awk '$5 !~ /^(feasible|optimal)/ || ($2 > 0 && $7 > best[$2 - 1]) { bad = 1 }
     !($2 in best) || $7 < best[$2] { best[$2] = $7 }
     END { exit bad || NR != 8 }' rounds.txt || fail "the ranks did not share their solutions"
