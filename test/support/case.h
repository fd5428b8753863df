/* A plain description of a problem, for tests. Like the rest of this folder it uses only the public
 * API, and fails the running test if that or an allocation fails.
 *
 * Amounts are whole numbers, so that the checks are exact; the library is given each one divided by
 * `denominator`. Task i is named "t<i>" and resource i "r<i>". */
#ifndef TEST_SUPPORT_CASE_H
#define TEST_SUPPORT_CASE_H

#include <stdbool.h>
#include <stdint.h>
#include <tsma.h>

enum {
    CASE_NONE = -1, /* an amount that is not given */
    CASE_MOST_RESOURCES = 2
};

typedef enum case_comm {
    CASE_SHARED,
    CASE_CROSSING,
    CASE_DELAY
} case_comm;

typedef struct case_task {
    int64_t time[2]; /* by side; CASE_NONE where there is no implementation */
    int64_t cost[2];
    int64_t runs; /* not divided */
    int64_t release;
    int64_t deadline; /* or CASE_NONE */
    int64_t use[CASE_MOST_RESOURCES];
    tsma_side pin;
} case_task;

typedef struct case_arc {
    int from, to;
    int64_t time;
} case_arc;

typedef struct test_case {
    int task_count, arc_count, resource_count;
    case_task *tasks;
    case_arc *arcs;
    int64_t capacity[CASE_MOST_RESOURCES]; /* or CASE_NONE */
    case_comm comm;
    int cpus;
    int64_t deadline, budget; /* or CASE_NONE. With a budget the goal is the least makespan */
    bool count_sw_cost;
    double denominator;
} test_case;

/* Free tasks with one run and all amounts 0, no arcs, one CPU and no limits. */
test_case case_create(int task_count);
void case_add_arc(test_case *c, int from, int to, int64_t time);
void case_release(test_case *c);

/* The caller destroys these two. */
tsma_graph *case_graph(const test_case *c);
tsma_config *case_config(const test_case *c);

/* An amount as the library sees it. */
double case_value(const test_case *c, int64_t amount);
/* True if a number from the library is this amount, but for rounding. */
bool case_matches(const test_case *c, double value, int64_t amount);

/* The model. `sides` is by task. */
bool case_allows(const test_case *c, int task, tsma_side side);
int64_t case_cost(const test_case *c, const tsma_side *sides);
int64_t case_use(const test_case *c, const tsma_side *sides, int resource);
/* True if the sides keep within the budget and the capacities. */
bool case_affords(const test_case *c, const tsma_side *sides);
void case_durations(const test_case *c, const tsma_side *sides, int64_t *durations);
int64_t case_delay(const test_case *c, const tsma_side *sides, const case_arc *arc);

#endif
