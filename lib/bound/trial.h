/* Tries one partition at a time, and keeps the best solution that it has found. */
#ifndef TSMA_BOUND_TRIAL_H
#define TSMA_BOUND_TRIAL_H

#include "bound/sequencer.h"
#include "bound/tails.h"
#include "schedule/list.h"
#include "schedule/timing.h"

typedef struct tsma_trial {
    tsma_region region;
    tsma_sequencer sequencer;
    tsma_tails tails;
    tsma_lister lister;
    tsma_timing timing;
    tsma_answer answer;
    int64_t work; /* spent on the present partition */
    tsma_solution candidate;
    /* The least objective of any schedule so far. It may have needed the relaxed limits. */
    tsma_ticks attained;
    tsma_solution best; /* feasible as given, if there is one */
    bool has_best;
} tsma_trial;

void tsma_trial_allocate(tsma_trial *trial, const tsma_problem *problem, tsma_arena *arena);
/* Takes up these sides under the limits of `within`. If the last trial was the same, it goes on
 * from where that stood. */
void tsma_trial_start(tsma_trial *trial, const uint8_t *side, const tsma_region *within,
                      tsma_meter *meter);
/* One more step while the answer is TSMA_UNDECIDED. */
void tsma_trial_step(tsma_trial *trial, tsma_meter *meter);

#endif
