/* Chooses the task to branch on, by what branching on each has done for the bound so far. */
#ifndef TSMA_BOUND_BRANCHING_H
#define TSMA_BOUND_BRANCHING_H

#include "bound/program.h"

typedef struct tsma_branch {
    int32_t task;
    int side;       /* to try first */
    double x, cost; /* the task's x and the node's bound, before the branch */
} tsma_branch;

/* The rise of the bound for each unit by which x was moved. */
typedef struct tsma_gain {
    double sum, count;
} tsma_gain;

typedef struct tsma_branching {
    tsma_gain *gains[2], overall[2]; /* by side, then task */
} tsma_branching;

void tsma_branching_allocate(tsma_branching *branching, const tsma_problem *problem,
                             tsma_arena *arena);
/* The region has a free task. */
tsma_branch tsma_branching_choose(const tsma_branching *branching, const tsma_program *program,
                                  double cost, tsma_meter *meter);
/* `cost` is the bound that one side of the branch led to. */
void tsma_branching_learn(tsma_branching *branching, const tsma_branch *branch, int side,
                          double cost);

static inline bool tsma_is_split(double x) {
    return x > 1e-6 && x < 1 - 1e-6;
}

#endif
