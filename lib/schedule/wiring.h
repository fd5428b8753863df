/* A problem's arcs, laid out for passes that have no branch to mispredict. */
#ifndef TSMA_SCHEDULE_WIRING_H
#define TSMA_SCHEDULE_WIRING_H

#include "model/problem.h"

enum {
    TSMA_FAN = 4
};

/* A task's neighbours on one side, padded with the index `task_count`. If there are more, or the
 * arcs can delay, the first is negative and the problem's own lists apply. */
typedef struct tsma_fan {
    int32_t task[TSMA_FAN];
} tsma_fan;

typedef struct tsma_wiring {
    tsma_fan *predecessors, *successors;
    /* The tasks at which a longest path can begin: sources, and those with a release time. */
    int32_t *entries, entry_count;
    int64_t work_per_task; /* of one pass, for a meter */
} tsma_wiring;

void tsma_wiring_allocate(tsma_wiring *wiring, int32_t task_count, tsma_arena *arena);
void tsma_wiring_build(tsma_wiring *wiring, const tsma_problem *problem);

#endif
