/* A stretch of a large plan's order as a small problem of its own.
 *
 * What comes before the stretch becomes release times, and what comes after it due times, so a move
 * inside costs a pass over the window, not over the graph. */
#ifndef TSMA_SEARCH_TUNED_WINDOW_H
#define TSMA_SEARCH_TUNED_WINDOW_H

#include "search/tuned/walk.h"

enum {
    TSMA_WINDOW_TASKS = 256,
    TSMA_WINDOW_LINKS = 32 * TSMA_WINDOW_TASKS
};

typedef struct tsma_window {
    tsma_problem problem; /* its task i is the one at position `first` + i of the large plan */
    tsma_wiring wiring;
    tsma_walk walk;
    tsma_solution solution;
    int32_t first;
    int32_t *tasks;                  /* each task's index in the large plan */
    tsma_ticks *cpu_head, *cpu_tail; /* by CPU: the work before and after the window */
    int32_t *next_place;             /* by CPU: in the large plan's line */
} tsma_window;

/* window.c */
tsma_window *tsma_window_allocate(const tsma_problem *problem, const tsma_kernels *kernels,
                                  tsma_arena *arena);
/* Makes the window's problem and solution of up to `count` tasks from a position on. The plan's
 * heads must be right before them, and its tails after them. */
void tsma_window_cut(tsma_window *window, const tsma_plan *plan, const uint8_t *fixed,
                     int32_t first, int32_t count, tsma_ticks deadline);

/* sweep.c: improves a solution window by window, in about `work`, and brings its length to
 * `deadline` on the way. The walk's plan must hold the solution, and is spent. */
void tsma_sweep(tsma_walk *walk, tsma_window *window, tsma_ticks deadline, int64_t work,
                tsma_solution *solution);

#endif
