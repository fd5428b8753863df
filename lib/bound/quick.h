/* The quick bound, in room that the caller has. */
#ifndef TSMA_BOUND_QUICK_H
#define TSMA_BOUND_QUICK_H

#include "bound/knapsack.h"

/* A lower bound on the goal's ticks over a narrowed region; TSMA_UNLIMITED if it is empty. */
tsma_ticks tsma_region_bound(const tsma_region *region, tsma_knapsack *knapsack);

/* A bound on the ticks as a bound on the numbers that the user gave. */
static inline tsma_ticks tsma_bound_as_given(const tsma_problem *problem, tsma_ticks bound) {
    return bound >= TSMA_UNLIMITED ? TSMA_UNLIMITED
                                   : tsma_max(0, bound - tsma_goal_scale(problem)->error);
}

#endif
