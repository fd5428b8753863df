/* A solution: sides, CPUs and an order. Every task starts as early as these allow. */
#ifndef TSMA_MODEL_SOLUTION_H
#define TSMA_MODEL_SOLUTION_H

#include "model/problem.h"

typedef struct tsma_measure {
    tsma_ticks cost, makespan;
    double objective; /* the goal's ticks, or the fitness callback's value */
    /* The worst lateness, plus what is over the budget and over each capacity; 0 if feasible. */
    double violation;      /* in ticks */
    double user_violation; /* in the user's units */
} tsma_measure;

typedef struct tsma_solution {
    uint8_t *side;  /* by task */
    int16_t *cpu;   /* by task; of no meaning in hardware */
    int32_t *order; /* all tasks, topologically; each CPU runs its own in this order */
    tsma_measure measure;
} tsma_solution;

void tsma_solution_allocate(tsma_solution *solution, const tsma_problem *problem,
                            tsma_arena *arena);
void tsma_solution_copy(tsma_solution *to, const tsma_solution *from, const tsma_problem *problem);

tsma_ticks tsma_cost_of(const tsma_problem *problem, const uint8_t *side);
tsma_ticks tsma_use_of(const tsma_problem *problem, const tsma_limit *limit, const uint8_t *side);

/* `lateness` is the most by which a task misses its own due time, or 0. `use` has the use of each
 * of the problem's limits. */
tsma_measure tsma_measure_from(const tsma_problem *problem, tsma_ticks cost, tsma_ticks makespan,
                               tsma_ticks lateness, const tsma_ticks *use);
/* The same, with the cost and the use summed from the sides. */
tsma_measure tsma_measure_sides(const tsma_problem *problem, const uint8_t *side,
                                tsma_ticks makespan, tsma_ticks lateness);

/* Less violation first, then the lower objective, the lower cost and the lower makespan. */
bool tsma_measure_better(const tsma_measure *a, const tsma_measure *b);

#endif
