#include "model/solution.h"

#include <string.h>

void tsma_solution_allocate(tsma_solution *solution, const tsma_problem *problem,
                            tsma_arena *arena) {
    TSMA_TAKE(arena, solution->side, problem->task_count);
    TSMA_TAKE(arena, solution->cpu, problem->task_count);
    TSMA_TAKE(arena, solution->order, problem->task_count);
}

void tsma_solution_copy(tsma_solution *to, const tsma_solution *from, const tsma_problem *problem) {
    size_t count = (size_t)problem->task_count;
    memcpy(to->side, from->side, count * sizeof *to->side);
    memcpy(to->cpu, from->cpu, count * sizeof *to->cpu);
    memcpy(to->order, from->order, count * sizeof *to->order);
    to->measure = from->measure;
}

tsma_ticks tsma_cost_of(const tsma_problem *problem, const uint8_t *side) {
    tsma_ticks cost = 0;
    for (int32_t task = 0; task < problem->task_count; task++)
        cost += problem->cost[side[task]][task];
    return cost;
}

tsma_ticks tsma_use_of(const tsma_problem *problem, const tsma_limit *limit, const uint8_t *side) {
    tsma_ticks use = 0;
    for (int32_t task = 0; task < problem->task_count; task++)
        use += side[task] == TSMA_SIDE_HARDWARE ? limit->use[task] : 0;
    return use;
}

static void add_violation(tsma_measure *measure, const tsma_scale *scale, tsma_ticks excess) {
    if (excess <= 0)
        return;
    measure->violation += (double)excess;
    measure->user_violation += tsma_scale_value(scale, excess);
}

tsma_measure tsma_measure_from(const tsma_problem *problem, tsma_ticks cost, tsma_ticks makespan,
                               tsma_ticks lateness, const tsma_ticks *use) {
    tsma_measure measure = {cost, makespan,
                            (double)(problem->goal == TSMA_LEAST_COST ? cost : makespan), 0, 0};
    add_violation(&measure, &problem->time_scale, tsma_max(lateness, makespan - problem->deadline));
    add_violation(&measure, &problem->cost_scale, cost - problem->budget);
    for (int32_t i = 0; i < problem->limit_count; i++)
        add_violation(&measure, &problem->limits[i].scale, use[i] - problem->limits[i].capacity);
    return measure;
}

tsma_measure tsma_measure_sides(const tsma_problem *problem, const uint8_t *side,
                                tsma_ticks makespan, tsma_ticks lateness) {
    tsma_ticks use[TSMA_MAX_RESOURCES];
    use[0] = 0;
    for (int32_t i = 0; i < problem->limit_count; i++)
        use[i] = tsma_use_of(problem, &problem->limits[i], side);
    return tsma_measure_from(problem, tsma_cost_of(problem, side), makespan, lateness, use);
}

bool tsma_measure_better(const tsma_measure *a, const tsma_measure *b) {
    if (a->violation != b->violation)
        return a->violation < b->violation;
    if (a->objective != b->objective)
        return a->objective < b->objective;
    return a->cost != b->cost ? a->cost < b->cost : a->makespan < b->makespan;
}
