/* Under `crossing`, an arc loads the CPUs if one of its tasks is in software and the other is not.
 * That load is at least share * (x(to) - x(from)) for any share from minus what the consumer would
 * pay to what the producer would. So shares turn the CPUs' load into a plain knapsack, and that is
 * tightest when they have evened out the tasks' load for each unit of cost. */
#ifndef TSMA_BOUND_BALANCE_H
#define TSMA_BOUND_BALANCE_H

#include "bound/program.h"

typedef struct tsma_balance {
    const tsma_program *program;
    double *share;   /* by index among the successors; kept from one call to the next */
    double *load;    /* by task: its load in software, without the shares */
    double *extra;   /* by task: what the shares add to that */
    double *worth;   /* by task: what it saves in software, but more than 0 */
    uint8_t *counts; /* by task: whether its crossing times are part of the load */
} tsma_balance;

void tsma_balance_allocate(tsma_balance *balance, const tsma_program *program, tsma_arena *arena);
/* The caller sets `counts`, and `load`. Then every share is in its range. */
void tsma_balance_shares(tsma_balance *balance, int sweeps, tsma_meter *meter);

#endif
