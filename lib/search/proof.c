/* What the run and the prover tell each other. */
#include "search/run.h"

#include <string.h>

void tsma_run_bound(tsma_run *run) {
    if (run->options.bound == TSMA_BOUND_OFF || run->status != TSMA_OK)
        return;
    run->standing.has_bound = tsma_quick_bound(run->problem, &run->standing.bound);
    if (!run->standing.has_bound)
        tsma_run_fail(run, TSMA_ERROR_MEMORY, NULL);
}

void tsma_run_start_proof(tsma_run *run) {
    if (run->options.bound != TSMA_BOUND_FULL || run->standing.bound == TSMA_UNLIMITED)
        return;
    run->prover = tsma_prover_create(run->problem);
    if (!run->prover)
        tsma_run_fail(run, TSMA_ERROR_MEMORY, NULL);
}

/* On any thread. The berth has `ran` unless memory ran out. */
void tsma_run_prove(tsma_run *run) {
    const tsma_measure *best = &run->best->measure;
    tsma_ticks incumbent = best->violation == 0 ? (tsma_ticks)best->objective : TSMA_UNLIMITED;
    run->proof.ran = tsma_prover_advance(run->prover, incumbent, &run->proof.job.meter);
}

void tsma_run_collect_proof(tsma_run *run) {
    if (!run->proof.ran) {
        tsma_run_fail(run, TSMA_ERROR_MEMORY, NULL);
        return;
    }
    run->standing.work += run->proof.job.meter.spent;
    run->standing.bound = tsma_max(run->standing.bound, tsma_prover_bound(run->prover));
    /* The prover's schedules and sides are of no use to a run that must keep to a list order. */
    if (!run->method->adopt)
        return;
    const tsma_solution *solution = tsma_prover_solution(run->prover);
    if (solution)
        tsma_run_consider(run, solution);
    const uint8_t *fixed = tsma_prover_fixed(run->prover);
    for (int32_t task = 0; fixed && task < run->problem->task_count; task++)
        run->fixed[task] = tsma_allowed_side(run->problem, task, fixed[task]);
    const uint8_t *suggestion = tsma_prover_suggestion(run->prover);
    run->has_suggestion = suggestion != NULL;
    if (suggestion)
        memcpy(run->suggestion, suggestion, (size_t)run->problem->task_count);
}
