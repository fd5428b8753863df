/* What can be told of a solution's neighbours without scheduling them. */
#ifndef TSMA_SEARCH_FLIP_OUTLOOK_H
#define TSMA_SEARCH_FLIP_OUTLOOK_H

#include "schedule/list.h"

typedef struct tsma_outlook {
    const tsma_problem *problem;
    const uint8_t *side;
    /* By task. With free CPUs: the earliest start, and the longest path after the finish. */
    tsma_ticks *duration, *head, *tail;
    tsma_ticks critical_path;
    tsma_ticks load, least_head, least_tail; /* of the software tasks */
    tsma_ticks cost, *use, *flipped_use;     /* uses are by limit */
} tsma_outlook;

/* One neighbour. */
typedef struct tsma_prospect {
    int32_t task;
    tsma_ticks makespan; /* under any scheduler, at least this */
    tsma_ticks load, least_tail;
    tsma_ticks shrinkage; /* no path is shorter than before by more than this */
} tsma_prospect;

void tsma_outlook_allocate(tsma_outlook *outlook, const tsma_problem *problem, tsma_arena *arena);
/* Surveys these sides, which must then stay as they are. */
void tsma_outlook_survey(tsma_outlook *outlook, const uint8_t *side);
tsma_prospect tsma_outlook_prospect(const tsma_outlook *outlook, int32_t task);
/* The best measure that the task's flip can have if its makespan is at least this. */
tsma_measure tsma_outlook_measure(tsma_outlook *outlook, int32_t task, tsma_ticks makespan);

#endif
