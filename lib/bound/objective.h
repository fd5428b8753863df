/* What the quick bound and the prover both know of the objective. */
#ifndef TSMA_BOUND_OBJECTIVE_H
#define TSMA_BOUND_OBJECTIVE_H

#include "model/problem.h"

/* Every objective of a schedule without needless waiting is `origin` plus a multiple of this. */
tsma_ticks tsma_objective_stride(const tsma_problem *problem, tsma_ticks *origin);

/* A bound on the ticks as a bound on the numbers that the user gave. */
static inline tsma_ticks tsma_bound_as_given(const tsma_problem *problem, tsma_ticks bound) {
    return bound >= TSMA_UNLIMITED ? TSMA_UNLIMITED
                                   : tsma_max(0, bound - tsma_goal_scale(problem)->error);
}

#endif
