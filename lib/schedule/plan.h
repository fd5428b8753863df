/* A solution with its heads and tails, which tell what a move will do without a schedule.
 *
 * A task's head is its earliest finish, and its tail the longest path from its start to the end,
 * both with the CPUs' order. A task's own due time counts as a tail of (deadline - due), so the
 * plan is on time exactly if its length, the longest path of all, is within the deadline.
 *
 * The line lists each CPU's tasks in order, with a marker before and after each CPU. Place i is the
 * gap between line[i] and line[i + 1]. */
#ifndef TSMA_SCHEDULE_PLAN_H
#define TSMA_SCHEDULE_PLAN_H

#include "base/random.h"
#include "model/solution.h"
#include "schedule/kernels.h"
#include "schedule/wiring.h"

typedef struct tsma_totals {
    tsma_ticks cost, length;
    tsma_ticks loosest; /* the least head + tail of any place */
    int32_t place_count;
} tsma_totals;

typedef struct tsma_plan {
    const tsma_problem *problem;
    const tsma_wiring *wiring;
    const tsma_kernels *kernels;
    tsma_ticks deadline;
    tsma_ticks *margin; /* by task: the tail that its due time gives it */

    /* All of this is saved and restored. Index `task_count` is no task; the markers follow it. */
    tsma_solution solution; /* its measure is set by tsma_plan_measure() */
    tsma_totals totals;
    int32_t *position;        /* in the order */
    int32_t *before, *behind; /* the neighbours on the CPU; no task in hardware */
    tsma_ticks *duration, *head, *tail;
    tsma_ticks *ready, *after; /* head at the start and tail at the finish, by the arcs alone */
    tsma_ticks *weight;        /* the CPU time that the task costs when it is in software */
    tsma_ticks *use;           /* by limit */
    int32_t *lane;             /* by CPU, and one more: where its marker is in the line */
    int32_t *line;
    tsma_ticks *place_head, *place_tail;

    /* Heads are out of date from the first position on, and tails up to the second. */
    int32_t stale_from, stale_to;
    int64_t work; /* done so far; the owner collects it */

    unsigned char *block, *saved;
    size_t block_size, saved_size;
    tsma_totals saved_totals;
    uint8_t *marked;
    int32_t *carried;
} tsma_plan;

/* plan.c */

/* Makes room for a problem, or any that is no larger in tasks, CPUs and limits. */
void tsma_plan_allocate(tsma_plan *plan, const tsma_problem *problem, tsma_arena *arena);
/* Takes up a solution of the plan's problem. Each CPU can have other work before and after these
 * tasks, given by CPU as a head and a tail; both may be NULL. */
void tsma_plan_load(tsma_plan *plan, const tsma_solution *solution, tsma_ticks deadline,
                    const tsma_ticks *cpu_head, const tsma_ticks *cpu_tail);
/* Changes the deadline. What was saved is then void. */
void tsma_plan_set_deadline(tsma_plan *plan, tsma_ticks deadline);
/* Measures the solution against the problem's own limits. */
void tsma_plan_measure(tsma_plan *plan);
void tsma_plan_save(tsma_plan *plan);
void tsma_plan_restore(tsma_plan *plan);

/* plan_refresh.c: brings heads, tails and totals up to date after one move or several. */
void tsma_plan_refresh(tsma_plan *plan);

/* plan_move.c */

/* Takes a software task off its CPU. It still takes its time, and must be put back or flipped. */
void tsma_plan_lift(tsma_plan *plan, int32_t task);
/* Changes the side of a task that is on no CPU. */
void tsma_plan_flip(tsma_plan *plan, int32_t task);
/* Puts a hardware task or a lifted one at a place, or as near to it as its arcs allow. */
void tsma_plan_put(tsma_plan *plan, int32_t task, int32_t place);
/* The place just before a task that is on a CPU. */
int32_t tsma_plan_place_before(const tsma_plan *plan, int32_t task);

/* plan_predict.c. These need a fresh plan. */

/* What a task would be on a side: its paths by the arcs, and the time that it adds to them. */
typedef struct tsma_reach {
    tsma_ticks ready, time, after;
} tsma_reach;

tsma_reach tsma_plan_reach_across(const tsma_plan *plan, int32_t task);

/* The reach of a task that is flipped. The longest path through it follows from this exactly,
 * except under the crossing model, where it is an estimate. */
static inline tsma_reach tsma_plan_reach_flipped(const tsma_plan *plan, int32_t task) {
    if (plan->problem->comm != TSMA_COMM_SHARED)
        return tsma_plan_reach_across(plan, task);
    return (tsma_reach){plan->ready[task], plan->problem->time[!plan->solution.side[task]][task],
                        plan->after[task]};
}

static inline tsma_reach tsma_plan_reach(const tsma_plan *plan, int32_t task) {
    return (tsma_reach){plan->ready[task], plan->duration[task], plan->after[task]};
}

/* The longest path through a task of this reach, at the place where that is least. */
tsma_ticks tsma_plan_shortest(tsma_plan *plan, tsma_reach reach);
/* A place at random among those where it is at most `length`, which some place must meet. */
int32_t tsma_plan_pick_place(tsma_plan *plan, tsma_reach reach, tsma_ticks length,
                             tsma_random *random);

/* The longest path through a task as it stands. */
static inline tsma_ticks tsma_plan_through(const tsma_plan *plan, int32_t task) {
    return plan->head[task] + plan->tail[task] - plan->duration[task];
}

static inline bool tsma_plan_is_critical(const tsma_plan *plan, int32_t task) {
    return tsma_plan_through(plan, task) >= plan->totals.length;
}

static inline tsma_ticks tsma_plan_excess(const tsma_plan *plan) {
    return tsma_max(plan->totals.length - plan->deadline, 0);
}

#endif
