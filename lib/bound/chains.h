/* The rows of the relaxation. A chain runs from the schedule's start to its end through tasks, arcs
 * and segments, and its length is linear in x. No chain may be longer than the deadline. */
#ifndef TSMA_BOUND_CHAINS_H
#define TSMA_BOUND_CHAINS_H

#include "bound/balance.h"
#include "bound/margins.h"
#include "bound/segments.h"

enum {
    TSMA_MOST_ROWS_AT_ONCE = 4
};

/* How a chain gets to a task or to the end: by a segment, by an arc, or else by neither. */
typedef struct tsma_step {
    int32_t from;    /* a task, or TSMA_OUTSIDE */
    int32_t segment; /* or -1 */
    int32_t link;    /* its index among the predecessors, or -1 */
} tsma_step;

typedef struct tsma_chains {
    tsma_program *program;
    tsma_segments *segments;
    double *load;     /* by task: its software time at x, over the number of CPUs */
    double *finish;   /* by task + 1: the longest chain through it */
    tsma_step *steps; /* by task + 1 */
    int32_t turn;
    size_t reviewed;          /* the segment whose idle time was last brought up to date */
    tsma_balance balances[2]; /* for the chains, and for the whole load */

    /* The row that is being written. */
    double *row, constant, magnitude, terms;
    tsma_balance *balance; /* NULL if crossings are estimated as well as can be at x */
    tsma_interval interval;
    tsma_ticks *distance[2]; /* by end, then task: from that end of the segment to the task */
    uint8_t *inside;
    int64_t work;
} tsma_chains;

void tsma_chains_allocate(tsma_chains *chains, tsma_program *program, tsma_segments *segments,
                          tsma_arena *arena);
/* Adds rows that x breaks, if it finds any. The region must have been measured. */
bool tsma_chains_separate(tsma_chains *chains, tsma_segment_list list, tsma_meter *meter);

/* chain_row.c */

/* Sets the interval to a segment with its best margins at x, and the segment's idle time. */
void tsma_fit_margins(tsma_chains *chains, tsma_segment *segment, tsma_meter *meter);

/* Each of these adds its row if x breaks it. */

/* The chain that `steps` holds. */
bool tsma_add_chain_row(tsma_chains *chains, tsma_meter *meter);
/* The whole schedule as one segment. */
bool tsma_add_load_rows(tsma_chains *chains, tsma_meter *meter);

#endif
