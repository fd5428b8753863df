/* The pictures' colours. Blue and orange stay apart for colour-blind readers, and the critical
 * chain differs in lightness, so it survives a grey print. */
#ifndef TSMA_FORMAT_WRITE_PALETTE_H
#define TSMA_FORMAT_WRITE_PALETTE_H

#include "tsma.h"

#include <stdbool.h>

#define TSMA_INK "#1f2328"
#define TSMA_FAINT_INK "#59636e"
#define TSMA_GRID "#e1e5ea"
#define TSMA_BAND "#f5f7f9"
#define TSMA_ALARM "#cf222e"

static inline const char *tsma_task_fill(tsma_side side, bool critical) {
    if (side == TSMA_SIDE_HARDWARE)
        return critical ? "#f59e3b" : "#fde4c3";
    return critical ? "#6aaeee" : "#d3e6f9";
}

static inline const char *tsma_task_edge(tsma_side side) {
    return side == TSMA_SIDE_HARDWARE ? "#a85a00" : "#1c5fa3";
}

#endif
