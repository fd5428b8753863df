/* The default search's workspace, and the operators that work on whole solutions. */
#ifndef TSMA_SEARCH_TUNED_ROOM_H
#define TSMA_SEARCH_TUNED_ROOM_H

#include "schedule/list.h"
#include "schedule/timing.h"
#include "search/population.h"
#include "search/tuned/walk.h"

typedef struct tsma_room {
    tsma_walk walk;
    tsma_lister lister;
    tsma_timing timing;
    tsma_solution draft;
    tsma_ticks *latest, *weight; /* by task */
    uint8_t *flags, *guide;      /* by task */
    struct tsma_window *window;  /* NULL for a graph that is walked whole */
} tsma_room;

/* refine.c: loads a solution of the job's problem into the room's walk, and sets out. */
void tsma_room_enter(tsma_job *job, const tsma_solution *solution);
/* Improves a solution until the job's meter has spent `until`. */
void tsma_refine(tsma_job *job, tsma_solution *solution, int64_t until);

/* dispatch.c: schedules the sides that a solution has, but sends to hardware each task that would
 * make the plan miss `deadline`. The measure is set. */
void tsma_dispatch(tsma_job *job, tsma_solution *solution, tsma_ticks deadline);

/* construct.c: a solution from the ranking of tasks; `varied` makes it a random one of its kind. */
void tsma_construct(tsma_job *job, bool varied, tsma_solution *solution);

/* crossover.c */
void tsma_splice(tsma_job *job, const tsma_solution *const parents[2], tsma_solution *child);

/* relink.c */
void tsma_relink_plan(tsma_job *job, tsma_solution *solution);

#endif
