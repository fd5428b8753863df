#include "bound/bound.h"
#include "bound/knapsack.h"
#include "bound/objective.h"

static tsma_ticks least_makespan(const tsma_region *region, tsma_ticks load) {
    const tsma_problem *problem = region->problem;
    tsma_ticks least = (load + problem->cpus - 1) / problem->cpus;
    if (load > 0) {
        least += tsma_least_in_software(region, region->head);
        /* A tail that a due time sets shrinks with the makespan. */
        least += problem->has_due ? 0 : tsma_least_in_software(region, region->tail);
    }
    for (int32_t task = 0; task < problem->task_count; task++)
        least = tsma_max(least, tsma_region_least_finish(region, task));
    return least;
}

/* The least of one sum under a limit on another, and under each capacity. */
static tsma_ticks least_sum(const tsma_region *region, tsma_knapsack *knapsack, int32_t value,
                            int32_t weight, tsma_ticks capacity) {
    enum {
        MOST_LIMITS = 4 /* each costs a sort; the prover sees to the rest */
    };
    tsma_ticks least = tsma_knapsack_bound(knapsack, region, value, weight, capacity);
    for (int32_t limit = 0; limit < region->problem->limit_count && limit < MOST_LIMITS; limit++)
        least = tsma_max(least, tsma_knapsack_bound(knapsack, region, value, limit,
                                                    tsma_region_capacity(region, limit)));
    return least;
}

static tsma_ticks region_bound(const tsma_region *region, tsma_knapsack *knapsack) {
    tsma_ticks most_load = tsma_most_load(region);
    if (region->problem->goal == TSMA_LEAST_COST) {
        tsma_ticks cost = least_sum(region, knapsack, TSMA_SUM_COST, TSMA_SUM_LOAD, most_load);
        return cost > region->budget ? TSMA_UNLIMITED : cost;
    }
    tsma_ticks load = least_sum(region, knapsack, TSMA_SUM_LOAD, TSMA_SUM_COST, region->budget);
    return load > most_load ? TSMA_UNLIMITED : least_makespan(region, load);
}

bool tsma_quick_bound(const tsma_problem *problem, tsma_ticks *bound) {
    tsma_arena arena = {0};
    tsma_region region;
    tsma_knapsack knapsack;
    tsma_region_allocate(&region, problem, &arena);
    tsma_knapsack_allocate(&knapsack, problem, &arena);
    bool allocated = !arena.failed;
    if (allocated) {
        tsma_meter meter = {0};
        tsma_region_reset(&region, true);
        *bound = tsma_region_narrow(&region, &meter)
                     ? tsma_bound_as_given(problem, region_bound(&region, &knapsack))
                     : TSMA_UNLIMITED;
    }
    tsma_arena_release(&arena);
    return allocated;
}
