/* Bounds from one constraint at a time, with tasks that may be split between the sides. */
#ifndef TSMA_BOUND_KNAPSACK_H
#define TSMA_BOUND_KNAPSACK_H

#include "base/sort.h"
#include "bound/region.h"

/* What a knapsack sums. A number from 0 up stands for the use of that one of the limits. */
enum {
    TSMA_SUM_COST = -1,
    TSMA_SUM_LOAD = -2
};

typedef struct tsma_knapsack {
    tsma_keyed *items, *scratch;
} tsma_knapsack;

void tsma_knapsack_allocate(tsma_knapsack *knapsack, const tsma_problem *problem,
                            tsma_arena *arena);

/* A lower bound on the sum `value` over a measured region, if the sum `weight` must stay within
 * `capacity`; TSMA_UNLIMITED if it cannot. */
tsma_ticks tsma_knapsack_bound(tsma_knapsack *knapsack, const tsma_region *region, int32_t value,
                               int32_t weight, tsma_ticks capacity);

/* The least of the heads, or of the tails, that a task has in software; 0 if none can go there. */
tsma_ticks tsma_least_in_software(const tsma_region *region, const tsma_sided *distance);
/* The most work that the CPUs have time for. */
tsma_ticks tsma_most_load(const tsma_region *region);

#endif
