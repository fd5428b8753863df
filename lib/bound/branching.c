#include "bound/branching.h"

#include <math.h>

void tsma_branching_allocate(tsma_branching *branching, const tsma_problem *problem,
                             tsma_arena *arena) {
    for (int side = 0; side < 2; side++) {
        TSMA_TAKE(arena, branching->gains[side], problem->task_count);
        branching->overall[side] = (tsma_gain){1, 1};
    }
}

static double expected_gain(const tsma_branching *branching, int32_t task, int side, double x) {
    tsma_gain gain = branching->gains[side][task];
    if (gain.count == 0)
        gain = branching->overall[side];
    return 1e-6 + fabs(side - x) * gain.sum / gain.count;
}

/* With no task split, the schedule is what fails: take the software task with the least room. */
static int32_t tightest_task(const tsma_program *program) {
    const tsma_region *region = program->region;
    int32_t tightest = -1;
    tsma_ticks most = -1;
    for (int32_t task = 0; task < program->columns; task++) {
        if (!tsma_region_is_free(region, task))
            continue;
        tsma_ticks length = tsma_region_finish(region, task, TSMA_SW) +
                            region->tail[task].on[TSMA_SW] +
                            (program->x[task] < 0.5 ? TSMA_UNLIMITED : 0);
        if (length > most) {
            most = length;
            tightest = task;
        }
    }
    return tightest;
}

tsma_branch tsma_branching_choose(const tsma_branching *branching, const tsma_program *program,
                                  double cost, tsma_meter *meter) {
    tsma_branch branch = {.task = -1, .cost = cost};
    double best = 0;
    for (int32_t position = 0; position < program->basis.count; position++) {
        int32_t task = program->basis.column[position];
        double x = program->x[task];
        if (!tsma_region_is_free(program->region, task) || !tsma_is_split(x))
            continue;
        double software = expected_gain(branching, task, TSMA_SW, x);
        double hardware = expected_gain(branching, task, TSMA_HW, x);
        if (software * hardware > best) {
            best = software * hardware;
            branch = (tsma_branch){task, hardware < software, x, cost};
        }
    }
    if (branch.task >= 0)
        return branch;
    tsma_meter_spend(meter, tsma_columns_work(program, 4));
    int32_t task = tightest_task(program);
    return (tsma_branch){task, TSMA_HW, program->x[task], cost};
}

void tsma_branching_learn(tsma_branching *branching, const tsma_branch *branch, int side,
                          double cost) {
    if (!tsma_is_split(branch->x))
        return;
    double gain = cost > branch->cost ? (cost - branch->cost) / (fabs(side - branch->x) + 0.05) : 0;
    tsma_gain *own = &branching->gains[side][branch->task], *overall = &branching->overall[side];
    *own = (tsma_gain){own->sum + gain, own->count + 1};
    *overall = (tsma_gain){overall->sum + gain, overall->count + 1};
}
