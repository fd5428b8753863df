/* The solutions that need no search, so that a run has an answer however soon it is stopped. */
#include "schedule/list.h"
#include "schedule/timing.h"
#include "search/run.h"

static void take_in(tsma_run *run, tsma_solution *solution) {
    tsma_apply_fitness(&run->scorer, run->problem, solution->side, &solution->measure);
    tsma_run_consider(run, solution);
    run->standing.work += tsma_list_work(run->problem);
}

static void try_one_side(tsma_run *run, tsma_lister *lister, tsma_side side) {
    const tsma_problem *problem = run->problem;
    tsma_solution *solution = &run->berths[0].trial;
    for (int32_t task = 0; task < problem->task_count; task++)
        solution->side[task] = tsma_allowed_side(problem, task, side);
    const tsma_ticks *rank = lister->rank;
    if (run->options.scheduler == TSMA_SCHEDULER_CRITICAL_PATH)
        tsma_rank_by_path(problem, solution->side, lister->rank);
    else if (run->options.scheduler == TSMA_SCHEDULER_PRIORITIES)
        tsma_rank_by_priority(problem, run->brief->hooks->priorities, lister->rank);
    else
        rank = NULL;
    tsma_list_schedule(lister, rank, solution);
    take_in(run, solution);
}

static void try_start(tsma_run *run, tsma_timing *timing) {
    tsma_solution *solution = &run->berths[0].trial;
    tsma_solution_copy(solution, run->brief->start, run->problem);
    solution->measure = tsma_timing_forward(timing, run->problem, solution);
    take_in(run, solution);
}

void tsma_run_open(tsma_run *run) {
    tsma_arena arena = {0};
    tsma_lister lister;
    tsma_timing timing;
    tsma_lister_allocate(&lister, run->problem, &arena);
    if (run->brief->start)
        tsma_timing_allocate(&timing, run->problem, &arena);
    if (arena.failed) {
        tsma_run_fail(run, TSMA_ERROR_MEMORY, NULL);
    } else {
        try_one_side(run, &lister, TSMA_SIDE_HARDWARE);
        /* A fitness has no ceiling that is known beforehand. */
        if (run->brief->hooks->fitness)
            run->scorer.incumbent = run->best->measure.objective;
        try_one_side(run, &lister, TSMA_SIDE_SOFTWARE);
        if (run->brief->start)
            try_start(run, &timing);
    }
    tsma_arena_release(&arena);
}
