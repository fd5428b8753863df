/* Decides whether a partition has a schedule that keeps a deadline and the due times, by a
 * depth-first search over the order in which the software tasks start. */
#ifndef TSMA_BOUND_SEQUENCER_H
#define TSMA_BOUND_SEQUENCER_H

#include "bound/jackson.h"
#include "bound/region.h"
#include "model/solution.h"

typedef enum tsma_answer {
    TSMA_UNDECIDED,
    TSMA_SCHEDULED,
    TSMA_UNSCHEDULABLE
} tsma_answer;

/* One software task's start. */
typedef struct tsma_placement {
    int64_t choice; /* ranks the task among those that could have been placed instead */
    int32_t task, cpu;
    tsma_ticks cpu_was_free;
} tsma_placement;

typedef struct tsma_sequencer {
    const tsma_region *region; /* measured, with no free task */
    int32_t count, depth;      /* software tasks, and how many of them are placed */
    int32_t *urgent;           /* the software tasks, longest tail first */
    tsma_placement *placements;
    int64_t last_choice; /* the one that has just failed at this depth, or -1 */
    tsma_ticks *start;   /* by task: exact if it is placed, else the earliest */
    tsma_ticks *free_at; /* by CPU */
    uint8_t *state;      /* by task */
    tsma_jackson jackson;
    tsma_keyed *items, *scratch;

    /* States that have been met, in slots of `count` + CPUs ticks. Each depth has its own slots, so
     * that the many deep states do not push out the few that save the most. */
    tsma_ticks *memory;
    int64_t *written, generation; /* a slot is empty unless it was written in this generation */
    int32_t slots_per_depth;
} tsma_sequencer;

void tsma_sequencer_allocate(tsma_sequencer *sequencer, const tsma_region *region,
                             tsma_arena *arena);
/* Starts on the region's partition, which must fit. */
void tsma_sequencer_start(tsma_sequencer *sequencer, tsma_meter *meter);
/* Visits one node. */
tsma_answer tsma_sequencer_step(tsma_sequencer *sequencer, tsma_meter *meter);
/* After TSMA_SCHEDULED: writes the sides, CPUs and order. */
void tsma_sequencer_write(tsma_sequencer *sequencer, tsma_solution *solution);

/* sequencer_prune.c. True if the node cannot lead to a schedule, or is no better than one that
 * has failed. No task starts before `now`. */
bool tsma_sequencer_prunes(tsma_sequencer *sequencer, tsma_ticks now, tsma_meter *meter);

enum {
    TSMA_READY,   /* no software task before it is still to be placed */
    TSMA_BLOCKED, /* one is */
    TSMA_PLACED
};

enum {
    TSMA_MEMORY_SLOTS = 8192,
    TSMA_MEMORY_TICKS = 262144
};

static inline tsma_ticks tsma_software_time(const tsma_sequencer *sequencer, int32_t task) {
    return sequencer->region->duration[task].on[TSMA_SW];
}

static inline tsma_ticks tsma_latest_finish(const tsma_sequencer *sequencer, int32_t task) {
    return sequencer->region->deadline - sequencer->region->tail[task].on[TSMA_SW];
}

#endif
