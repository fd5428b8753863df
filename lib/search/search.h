/* The search, as the layers above see it. */
#ifndef TSMA_SEARCH_SEARCH_H
#define TSMA_SEARCH_SEARCH_H

#include "model/solution.h"
#include "search/options.h"

/* The meter's units in one unit of the option `work_limit`. */
#define TSMA_WORK_UNIT 1e6

/* Where a run stands. */
typedef struct tsma_standing {
    const tsma_solution *best;
    bool has_bound;
    tsma_ticks bound; /* TSMA_UNLIMITED proves that nothing is feasible */
    tsma_stop stop;
    int64_t work, generations;
} tsma_standing;

typedef struct tsma_brief {
    const tsma_problem *problem;
    const tsma_search_options *options;
    const tsma_hooks *hooks;
    const tsma_solution *start; /* may be NULL; its measure is not read */
    double began;               /* the clock's time from which `time_limit` counts */
    /* Optional. Called on the calling thread; answers as a tsma_progress_fn does. */
    int (*observe)(void *context, const tsma_standing *standing);
    void *context;
} tsma_brief;

/* Fails if the options contradict each other, or lack what they need of the hooks. */
tsma_status tsma_search_check(const tsma_problem *problem, const tsma_search_options *options,
                              const tsma_hooks *hooks, tsma_error *error);

/* The scheduler that these options mean. */
tsma_scheduler_kind tsma_search_scheduler(const tsma_search_options *options);

/* The `work_limit` of a run that is given no limit. */
double tsma_default_work(const tsma_problem *problem);

/* Runs a search that has passed the check. `best` is room for the answer. */
tsma_status tsma_search(const tsma_brief *brief, tsma_solution *best, tsma_standing *standing,
                        tsma_error *error);

#endif
