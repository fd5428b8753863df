#include "bound/objective.h"

static tsma_ticks common_divisor(tsma_ticks divisor, tsma_ticks value) {
    value = value < 0 ? -value : value;
    while (value != 0 && divisor != 1) {
        tsma_ticks rest = divisor % value;
        divisor = value;
        value = rest;
    }
    return divisor;
}

static tsma_ticks cost_stride(const tsma_problem *problem, tsma_ticks *origin) {
    tsma_ticks stride = 0;
    for (int32_t task = 0; task < problem->task_count; task++) {
        *origin += problem->cost[tsma_allowed_side(problem, task, TSMA_SIDE_SOFTWARE)][task];
        if (problem->pin[task] == TSMA_SIDE_ANY)
            stride = common_divisor(stride, problem->cost[1][task] - problem->cost[0][task]);
    }
    return stride;
}

static tsma_ticks time_stride(const tsma_problem *problem) {
    tsma_ticks stride = 0;
    for (int32_t task = 0; task < problem->task_count; task++) {
        stride = common_divisor(stride, problem->release[task]);
        for (int side = 0; side < 2; side++)
            stride = common_divisor(stride, problem->time[side][task]);
    }
    for (int32_t arc = 0; arc < problem->arc_count; arc++) {
        stride = common_divisor(stride, problem->successors.links[arc].near);
        stride = common_divisor(stride, problem->successors.links[arc].far);
    }
    return stride;
}

tsma_ticks tsma_objective_stride(const tsma_problem *problem, tsma_ticks *origin) {
    *origin = 0;
    return tsma_max(1, problem->goal == TSMA_LEAST_COST ? cost_stride(problem, origin)
                                                        : time_stride(problem));
}
