/* The fitness callback, and the view that it gets. */
#include "search/penalty.h"

#include <math.h>

struct tsma_candidate {
    const tsma_problem *problem;
    const uint8_t *side;
    const tsma_measure *measure;
};

void tsma_apply_fitness(tsma_scorer *scorer, const tsma_problem *problem, const uint8_t *side,
                        tsma_measure *measure) {
    const tsma_hooks *hooks = scorer->hooks;
    if (!hooks->fitness || scorer->failure)
        return;
    tsma_candidate candidate = {problem, side, measure};
    double fitness = NAN;
    if (hooks->fitness(&candidate, &fitness, hooks->fitness_user) != 0)
        scorer->failure = "the fitness callback failed";
    else if (!isfinite(fitness))
        scorer->failure = "the fitness callback gave a value that is not finite";
    else
        measure->objective = fitness;
}

size_t tsma_candidate_task_count(const tsma_candidate *candidate) {
    return candidate ? (size_t)candidate->problem->task_count : 0;
}

tsma_side tsma_candidate_task_side(const tsma_candidate *candidate, size_t task) {
    return task < tsma_candidate_task_count(candidate) ? (tsma_side)candidate->side[task]
                                                       : TSMA_SIDE_ANY;
}

double tsma_candidate_cost(const tsma_candidate *candidate) {
    return candidate ? tsma_scale_value(&candidate->problem->cost_scale, candidate->measure->cost)
                     : NAN;
}

double tsma_candidate_makespan(const tsma_candidate *candidate) {
    return candidate
               ? tsma_scale_value(&candidate->problem->time_scale, candidate->measure->makespan)
               : NAN;
}
