#include "bound/bound.h"

#include <stdlib.h>

struct tsma_prover {
    const tsma_problem *problem;
    tsma_ticks bound;
    bool idle;
};

tsma_prover *tsma_prover_create(const tsma_problem *problem) {
    tsma_prover *prover = calloc(1, sizeof *prover);
    if (prover)
        prover->problem = problem;
    return prover;
}

void tsma_prover_destroy(tsma_prover *prover) {
    free(prover);
}

bool tsma_prover_advance(tsma_prover *prover, tsma_ticks incumbent, tsma_meter *meter) {
    (void)incumbent;
    tsma_meter_spend(meter, 100 * (int64_t)prover->problem->task_count);
    prover->idle = true;
    return tsma_quick_bound(prover->problem, &prover->bound);
}

bool tsma_prover_idle(const tsma_prover *prover) {
    return prover->idle;
}

tsma_ticks tsma_prover_bound(const tsma_prover *prover) {
    return prover->bound;
}

const uint8_t *tsma_prover_fixed(const tsma_prover *prover) {
    (void)prover;
    return NULL;
}

const tsma_solution *tsma_prover_solution(const tsma_prover *prover) {
    (void)prover;
    return NULL;
}

const uint8_t *tsma_prover_suggestion(const tsma_prover *prover) {
    (void)prover;
    return NULL;
}
