/* A region: the solutions that keep some tasks on given sides and stay within given limits. */
#ifndef TSMA_BOUND_REGION_H
#define TSMA_BOUND_REGION_H

#include "base/meter.h"
#include "model/problem.h"

enum {
    TSMA_SW = TSMA_SIDE_SOFTWARE,
    TSMA_HW = TSMA_SIDE_HARDWARE
};

/* A figure for each side that a task might take. */
typedef struct tsma_sided {
    tsma_ticks on[2];
} tsma_sided;

typedef struct tsma_region {
    const tsma_problem *problem;
    bool relaxed;                /* every limit is raised by its scale's error */
    tsma_ticks deadline, budget; /* both finite; the owner may lower them */
    uint8_t *side;               /* by task; TSMA_SIDE_ANY if it is free */
    int32_t *trail, trail_count; /* the tasks that were fixed, in order; pins are not in it */
    int32_t free_count;

    /* Lower bounds from tsma_region_measure(). They still hold after more tasks are fixed, but a
     * tail that a due time sets is too long once the deadline is lowered. */
    tsma_sided *duration;    /* TSMA_UNLIMITED on a side that the task cannot take */
    tsma_sided *head, *tail; /* the time before a task's start, and from its finish to `deadline` */
    tsma_ticks cost, load;   /* load: the time of the tasks that are fixed in software */
    tsma_ticks *use;         /* by limit */
} tsma_region;

void tsma_region_allocate(tsma_region *region, const tsma_problem *problem, tsma_arena *arena);
/* Makes it the whole problem: only the pins are fixed. */
void tsma_region_reset(tsma_region *region, bool relaxed);

void tsma_region_fix(tsma_region *region, int32_t task, int side);
/* Frees the tasks that were fixed since the trail had this length. */
void tsma_region_undo(tsma_region *region, int32_t trail_count);

void tsma_region_measure(tsma_region *region);
/* False if the measures show that the region is empty. */
bool tsma_region_fits(const tsma_region *region);
/* Fixes each task of which the measures rule out one side. True if there was any. */
bool tsma_region_fix_forced(tsma_region *region);
/* These three in turn, a few times at most; the measures are then up to date. False if the region
 * is empty. */
bool tsma_region_narrow(tsma_region *region, tsma_meter *meter);

tsma_ticks tsma_region_capacity(const tsma_region *region, int32_t limit);
/* The part of a task's tail that its own due time sets. */
tsma_ticks tsma_region_own_tail(const tsma_region *region, int32_t task);
/* What a link adds to its other task's finish, as `task` sees it, if their sides differ. */
tsma_ticks tsma_region_gap(const tsma_region *region, int32_t task, const tsma_link *link);

static inline bool tsma_region_is_free(const tsma_region *region, int32_t task) {
    return region->side[task] == TSMA_SIDE_ANY;
}

static inline tsma_ticks tsma_lesser(tsma_sided figure) {
    return tsma_min(figure.on[0], figure.on[1]);
}

static inline tsma_ticks tsma_region_finish(const tsma_region *region, int32_t task, int side) {
    return region->head[task].on[side] + region->duration[task].on[side];
}

static inline tsma_ticks tsma_region_least_finish(const tsma_region *region, int32_t task) {
    return tsma_min(tsma_region_finish(region, task, 0), tsma_region_finish(region, task, 1));
}

/* The work of one pass over the tasks and arcs, for a meter. A large graph misses the cache. */
static inline int64_t tsma_pass_work(const tsma_problem *problem) {
    int64_t per_item = problem->task_count < 1000 ? 3 : problem->task_count < 20000 ? 6 : 10;
    return 20 + per_item * ((int64_t)problem->task_count + problem->arc_count);
}

#endif
