/* What the operators on one bit a task work in, and how they schedule a solution. */
#ifndef TSMA_SEARCH_FLIP_ROOM_H
#define TSMA_SEARCH_FLIP_ROOM_H

#include "schedule/list.h"
#include "search/flip/outlook.h"
#include "search/job.h"

/* The latest solutions to have been the worst of the population, in a ring; 64 sides a word. */
typedef struct tsma_negative_set {
    uint64_t *bits;
    int32_t words, capacity, count, next;
} tsma_negative_set;

typedef struct tsma_flip_shared {
    tsma_ticks *priority_rank; /* NULL unless the scheduler goes by the caller's priorities */
    tsma_negative_set negatives;
} tsma_flip_shared;

typedef struct tsma_flip_room {
    tsma_lister lister;
    tsma_solution current;       /* where a tabu search or a relinking stands */
    tsma_solution probe, chosen; /* the neighbour in hand, and the best one so far */
    bool *barred;                /* by task: a flip that has to earn its aspiration */
    int64_t *tabu_until;         /* by task: the first move at which it is free again */
    uint64_t *packed;            /* one solution, as in the negative set */
    tsma_outlook outlook;
    tsma_heap flips;
} tsma_flip_room;

void *tsma_flip_share(const tsma_problem *problem, const tsma_search_options *options,
                      const tsma_hooks *hooks, tsma_arena *arena);
void *tsma_flip_furnish(const tsma_problem *problem, const tsma_search_options *options,
                        const void *shared, tsma_arena *arena);

/* evaluate.c. Schedules a solution's sides and charges the meter. False if it was cut off. */
bool tsma_flip_schedule(tsma_job *job, tsma_solution *solution, tsma_cutoff cutoff);
/* Schedules a solution's sides in full, and lets the job consider it. */
void tsma_flip_evaluate(tsma_job *job, tsma_solution *solution);

/* neighbourhood.c. Makes the flip of the room's current solution that scores lowest, among those
 * that are not barred or that score under `aspiration`. Returns its task, or -1 if there is no
 * such flip or the meter ran out. */
int32_t tsma_flip_best(tsma_job *job, double aspiration);

#endif
