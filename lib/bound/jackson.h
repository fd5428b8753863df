/* Jackson's rule: on one CPU with interruptions, running the task with the longest tail is never
 * wrong. Several CPUs do no better than one that is as fast as all of them together. */
#ifndef TSMA_BOUND_JACKSON_H
#define TSMA_BOUND_JACKSON_H

#include "base/meter.h"
#include "base/sort.h"
#include "model/problem.h"

/* With more, the rule says little, and its sums could overflow. */
enum {
    TSMA_JACKSON_MOST_CPUS = 64
};

typedef struct tsma_chore {
    tsma_ticks left, tail;
} tsma_chore;

/* Times are kept multiplied by the number of CPUs. */
typedef struct tsma_jackson {
    int32_t cpus, count;
    tsma_chore *chores;
    tsma_keyed *arrivals, *scratch;
} tsma_jackson;

void tsma_jackson_allocate(tsma_jackson *jackson, const tsma_problem *problem, tsma_arena *arena);

static inline void tsma_jackson_add(tsma_jackson *jackson, tsma_ticks head, tsma_ticks duration,
                                    tsma_ticks tail) {
    int32_t index = jackson->count++;
    jackson->arrivals[index] = (tsma_keyed){head * jackson->cpus, index};
    jackson->chores[index] = (tsma_chore){duration, tail * jackson->cpus};
}

/* A lower bound on when the tasks that were added end, tails included. It removes them. */
tsma_ticks tsma_jackson_length(tsma_jackson *jackson, tsma_meter *meter);

#endif
