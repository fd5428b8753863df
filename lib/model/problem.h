/* The compiled problem: flat arrays in ticks. Tasks keep the graph's indices.
 *
 * A copy of the struct with other limits or pins is a problem too, for as long as the original
 * lasts. */
#ifndef TSMA_MODEL_PROBLEM_H
#define TSMA_MODEL_PROBLEM_H

#include "base/memory.h"
#include "model/request.h"
#include "model/ticks.h"

/* An arc as one of its tasks sees it. The times count only if the two are on different sides.
 * crossing: `near` lengthens this task and `far` the other. delay: both are the delay. shared:
 * both are 0, since the tasks' own times include them. */
typedef struct tsma_link {
    int32_t task;
    tsma_ticks near, far;
} tsma_link;

/* The links of task v are links[first[v]] up to links[first[v + 1]]. Parallel arcs can occur. */
typedef struct tsma_adjacency {
    int32_t *first;
    tsma_link *links;
} tsma_adjacency;

/* A resource that has a capacity. Only tasks in hardware use it. */
typedef struct tsma_limit {
    size_t resource; /* its index in the graph */
    tsma_ticks *use; /* by task */
    tsma_ticks capacity;
    tsma_scale scale;
} tsma_limit;

typedef struct tsma_problem {
    int32_t task_count, arc_count;
    int32_t cpus; /* no more than there are tasks */
    tsma_comm comm;
    tsma_goal goal;
    tsma_ticks deadline, budget; /* each may be TSMA_UNLIMITED; both can apply under either goal */

    /* By side, then task. Times include runs and shared communication. A task with one
     * implementation is pinned, and has that one's figures on both sides. */
    tsma_ticks *time[2], *cost[2];
    uint8_t *pin;        /* a tsma_side */
    tsma_ticks *release; /* earliest start */
    tsma_ticks *due;     /* the task's own latest finish, or TSMA_UNLIMITED */
    bool has_due;
    tsma_adjacency predecessors, successors;
    int32_t *topological;
    tsma_ticks horizon; /* no schedule without needless waiting is longer */

    int32_t limit_count;
    tsma_limit *limits;

    tsma_scale time_scale, cost_scale;
    const tsma_graph *graph; /* for names; borrowed */
    tsma_arena arena;
} tsma_problem;

/* Checks and compiles a graph. The request's `slack`, `capacity` and `pin` are not applied here.
 * The goal is the least makespan if it has a budget. On failure there is nothing to release. */
tsma_status tsma_problem_compile(tsma_problem *problem, const tsma_graph *graph,
                                 const tsma_request *request, tsma_error *error);
void tsma_problem_release(tsma_problem *problem);

/* The scale of what the goal minimises. */
static inline const tsma_scale *tsma_goal_scale(const tsma_problem *problem) {
    return problem->goal == TSMA_LEAST_COST ? &problem->cost_scale : &problem->time_scale;
}

/* `wanted`, unless the task is pinned. */
static inline uint8_t tsma_allowed_side(const tsma_problem *problem, int32_t task, int wanted) {
    return problem->pin[task] == TSMA_SIDE_ANY ? (uint8_t)wanted : problem->pin[task];
}

/* What the crossing model adds to a task's time. */
tsma_ticks tsma_crossing_time(const tsma_problem *problem, const uint8_t *side, int32_t task);

/* How long a task takes under these sides. */
static inline tsma_ticks tsma_duration(const tsma_problem *problem, const uint8_t *side,
                                       int32_t task) {
    tsma_ticks time = problem->time[side[task]][task];
    return problem->comm == TSMA_COMM_CROSSING ? time + tsma_crossing_time(problem, side, task)
                                               : time;
}

/* The wait between the two tasks of one of `task`'s links. */
static inline tsma_ticks tsma_delay(const tsma_problem *problem, const uint8_t *side, int32_t task,
                                    const tsma_link *link) {
    return problem->comm == TSMA_COMM_DELAY && side[task] != side[link->task] ? link->near : 0;
}

#endif
