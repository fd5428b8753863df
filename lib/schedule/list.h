/* List scheduling: hardware tasks start when they are ready, and a free CPU takes a ready task. */
#ifndef TSMA_SCHEDULE_LIST_H
#define TSMA_SCHEDULE_LIST_H

#include "base/sort.h"
#include "model/solution.h"

/* The room that list scheduling works in. */
typedef struct tsma_lister {
    const tsma_problem *problem;
    tsma_ticks *ready;
    tsma_ticks *rank; /* for the caller to fill */
    int32_t *waiting;
    tsma_heap arrivals, queue, cpus;
} tsma_lister;

void tsma_lister_allocate(tsma_lister *lister, const tsma_problem *problem, tsma_arena *arena);

/* Gives a solution's sides their CPUs, order and measure. A free CPU takes the ready task of the
 * lowest rank, or with no ranks the one that has been ready longest; ties go to the lowest index.
 */
void tsma_list_schedule(tsma_lister *lister, const tsma_ticks *rank, tsma_solution *solution);

/* Lets a schedule be given up once its makespan is sure to be too long. */
typedef struct tsma_cutoff {
    /* By task: the makespan is at least the task's finish, plus this, less `tail_error`. */
    const tsma_ticks *tail;
    tsma_ticks tail_error;
    tsma_ticks load;       /* the software tasks' durations in all */
    tsma_ticks least_tail; /* what follows any software task, at least */
    tsma_ticks tolerated;  /* a makespan that is known not to be too long */
    bool (*too_long)(void *context, tsma_ticks makespan);
    void *context;
} tsma_cutoff;

/* Like tsma_list_schedule(), and returns the number of tasks that it placed. If that is not all of
 * them, it gave up, and only the solution's sides have a meaning. */
int32_t tsma_list_attempt(tsma_lister *lister, const tsma_ticks *rank, tsma_solution *solution,
                          tsma_cutoff cutoff);

/* Ranks for critical path first: each task's latest start under these sides, given free CPUs. */
void tsma_rank_by_path(const tsma_problem *problem, const uint8_t *side, tsma_ticks *rank);
/* Ranks that put the highest priority first. */
void tsma_rank_by_priority(const tsma_problem *problem, const double *priorities, tsma_ticks *rank);

/* The work of one list schedule, for a meter. */
static inline int64_t tsma_list_work(const tsma_problem *problem) {
    int64_t per_task = problem->task_count < 1000 ? 40 : 100;
    return per_task * problem->task_count + 6 * (int64_t)problem->arc_count;
}

#endif
