#include "search/flip/outlook.h"

void tsma_outlook_allocate(tsma_outlook *outlook, const tsma_problem *problem, tsma_arena *arena) {
    outlook->problem = problem;
    TSMA_TAKE(arena, outlook->duration, problem->task_count);
    TSMA_TAKE(arena, outlook->head, problem->task_count);
    TSMA_TAKE(arena, outlook->tail, problem->task_count);
    TSMA_TAKE(arena, outlook->use, problem->limit_count);
    TSMA_TAKE(arena, outlook->flipped_use, problem->limit_count);
}

/* The longest path that reaches a task over these links, given those that reach its neighbours. */
static tsma_ticks reach(const tsma_outlook *outlook, const tsma_adjacency *adjacency,
                        const tsma_ticks *lengths, int32_t task) {
    tsma_ticks longest = 0;
    for (int32_t i = adjacency->first[task]; i < adjacency->first[task + 1]; i++) {
        const tsma_link *link = &adjacency->links[i];
        longest = tsma_max(longest, lengths[link->task] + outlook->duration[link->task] +
                                        tsma_delay(outlook->problem, outlook->side, task, link));
    }
    return longest;
}

void tsma_outlook_survey(tsma_outlook *outlook, const uint8_t *side) {
    const tsma_problem *problem = outlook->problem;
    outlook->side = side;
    outlook->critical_path = outlook->load = 0;
    outlook->least_head = outlook->least_tail = TSMA_UNLIMITED;
    for (int32_t position = 0; position < problem->task_count; position++) {
        int32_t task = problem->topological[position];
        outlook->duration[task] = tsma_duration(problem, side, task);
        outlook->head[task] = tsma_max(problem->release[task],
                                       reach(outlook, &problem->predecessors, outlook->head, task));
    }
    for (int32_t position = problem->task_count; position-- > 0;) {
        int32_t task = problem->topological[position];
        tsma_ticks head = outlook->head[task], duration = outlook->duration[task];
        outlook->tail[task] = reach(outlook, &problem->successors, outlook->tail, task);
        outlook->critical_path = tsma_max(outlook->critical_path, head + duration);
        if (side[task] == TSMA_SIDE_SOFTWARE) {
            outlook->load += duration;
            outlook->least_head = tsma_min(outlook->least_head, head);
            outlook->least_tail = tsma_min(outlook->least_tail, outlook->tail[task]);
        }
    }
    outlook->cost = tsma_cost_of(problem, side);
    for (int32_t i = 0; i < problem->limit_count; i++)
        outlook->use[i] = tsma_use_of(problem, &problem->limits[i], side);
}

/* What a flip does through a task's arcs: those that crossed cease to, and the others begin to. */
typedef struct traffic {
    tsma_ticks own_time; /* the task's copying after the flip */
    tsma_ticks saved;    /* the neighbours' copying, or the delays, that cease */
    tsma_ticks load;     /* the change in the software neighbours' copying */
} traffic;

static void add_traffic(const tsma_outlook *outlook, const tsma_adjacency *adjacency, int32_t task,
                        traffic *sum) {
    bool copies = outlook->problem->comm == TSMA_COMM_CROSSING;
    for (int32_t i = adjacency->first[task]; i < adjacency->first[task + 1]; i++) {
        const tsma_link *link = &adjacency->links[i];
        bool crossed = outlook->side[link->task] != outlook->side[task];
        if (crossed)
            sum->saved += link->far;
        else if (copies)
            sum->own_time += link->near;
        if (copies && outlook->side[link->task] == TSMA_SIDE_SOFTWARE)
            sum->load += crossed ? -link->far : link->far;
    }
}

tsma_prospect tsma_outlook_prospect(const tsma_outlook *outlook, int32_t task) {
    const tsma_problem *problem = outlook->problem;
    traffic sum = {0};
    if (problem->comm != TSMA_COMM_SHARED) {
        add_traffic(outlook, &problem->predecessors, task, &sum);
        add_traffic(outlook, &problem->successors, task, &sum);
    }
    bool to_software = outlook->side[task] == TSMA_SIDE_HARDWARE;
    tsma_ticks before = outlook->duration[task];
    tsma_ticks after = problem->time[!outlook->side[task]][task] + sum.own_time;
    tsma_ticks head = outlook->head[task], tail = outlook->tail[task];
    tsma_prospect prospect = {
        .task = task,
        .load = outlook->load + sum.load + (to_software ? after : -before),
        .shrinkage = tsma_max(before - after, 0) + sum.saved,
    };
    prospect.makespan =
        tsma_max(head + after + tail - sum.saved, outlook->critical_path - prospect.shrinkage);
    if (prospect.load > 0) {
        /* The CPUs idle until their first task is ready, and something follows their last. */
        tsma_ticks first = tsma_min(outlook->least_head, head) - prospect.shrinkage;
        tsma_ticks last = tsma_min(outlook->least_tail, tail) - prospect.shrinkage;
        tsma_ticks share = problem->cpus == 1 ? prospect.load : prospect.load / problem->cpus;
        prospect.least_tail = tsma_max(last, 0);
        prospect.makespan =
            tsma_max(prospect.makespan, tsma_max(first, 0) + share + prospect.least_tail);
    }
    return prospect;
}

tsma_measure tsma_outlook_measure(tsma_outlook *outlook, int32_t task, tsma_ticks makespan) {
    const tsma_problem *problem = outlook->problem;
    int side = outlook->side[task];
    tsma_ticks cost = outlook->cost - problem->cost[side][task] + problem->cost[!side][task];
    for (int32_t i = 0; i < problem->limit_count; i++) {
        tsma_ticks use = problem->limits[i].use[task];
        outlook->flipped_use[i] = outlook->use[i] + (side == TSMA_SIDE_HARDWARE ? -use : use);
    }
    return tsma_measure_from(problem, cost, makespan, 0, outlook->flipped_use);
}
