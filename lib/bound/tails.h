/* Lengthens the tails of a partition by the time that the tasks after each must wait for a CPU. */
#ifndef TSMA_BOUND_TAILS_H
#define TSMA_BOUND_TAILS_H

#include "bound/jackson.h"
#include "bound/region.h"

typedef struct tsma_tails {
    tsma_region *region; /* measured, with no free task */
    tsma_jackson *jackson;
    int32_t position;     /* the tasks before it, in topological order, are left to do */
    int32_t *reached_by;  /* by task: the last stamp under which it was a descendant */
    tsma_ticks *distance; /* by task: from the present task's finish to that descendant's start */
    int32_t stamp;
} tsma_tails;

void tsma_tails_allocate(tsma_tails *tails, tsma_region *region, tsma_jackson *jackson,
                         tsma_arena *arena);
void tsma_tails_start(tsma_tails *tails);
/* Does one task. False if it then cannot be in time. */
bool tsma_tails_step(tsma_tails *tails, tsma_meter *meter);

#endif
