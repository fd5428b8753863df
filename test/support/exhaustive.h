/* Exhaustive search over partitions, orders and CPUs: about a millisecond at 8 tasks. */
#ifndef TEST_SUPPORT_EXHAUSTIVE_H
#define TEST_SUPPORT_EXHAUSTIVE_H

#include "support/case.h"

enum {
    EXHAUSTIVE_MOST_TASKS = 20,
    EXHAUSTIVE_MOST_CPUS = 8
};

/* The least cost, or with a budget the least makespan; CASE_NONE if nothing is feasible. */
int64_t exhaustive_optimum(const test_case *c);

/* The least makespan of these sides that keeps the deadline and the tasks' own, or CASE_NONE. The
 * budget and the capacities are not looked at. */
int64_t exhaustive_makespan(const test_case *c, const tsma_side *sides);

#endif
