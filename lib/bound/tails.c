#include "bound/tails.h"

enum {
    REACH = 1024 /* how far along the topological order descendants are looked for */
};

void tsma_tails_allocate(tsma_tails *tails, tsma_region *region, tsma_jackson *jackson,
                         tsma_arena *arena) {
    *tails = (tsma_tails){.region = region, .jackson = jackson};
    TSMA_TAKE(arena, tails->reached_by, region->problem->task_count);
    TSMA_TAKE(arena, tails->distance, region->problem->task_count);
}

void tsma_tails_start(tsma_tails *tails) {
    const tsma_problem *problem = tails->region->problem;
    memset(tails->reached_by, 0, (size_t)problem->task_count * sizeof *tails->reached_by);
    tails->stamp = 0;
    tails->position = problem->cpus <= TSMA_JACKSON_MOST_CPUS ? problem->task_count : 0;
}

static tsma_ticks on_its_side(const tsma_region *region, const tsma_sided *figures, int32_t task) {
    return figures[task].on[region->side[task]];
}

/* Passes a task's finish on to its successors. Returns how many of them are new. */
static int32_t reach_successors(tsma_tails *tails, int32_t task, tsma_ticks finish,
                                tsma_meter *meter) {
    const tsma_problem *problem = tails->region->problem;
    const tsma_adjacency *out = &problem->successors;
    int32_t added = 0;
    for (int32_t i = out->first[task]; i < out->first[task + 1]; i++) {
        int32_t other = out->links[i].task;
        bool is_new = tails->reached_by[other] != tails->stamp;
        tsma_ticks start = finish + tsma_delay(problem, tails->region->side, task, &out->links[i]);
        tails->distance[other] = is_new ? start : tsma_max(tails->distance[other], start);
        tails->reached_by[other] = tails->stamp;
        added += is_new;
    }
    tsma_meter_spend(meter, 10 + 3 * (int64_t)(out->first[task + 1] - out->first[task]));
    return added;
}

/* It stops where the paths have met, since that task's tail accounts for the rest. */
static tsma_ticks queueing_tail(tsma_tails *tails, int32_t waiting, tsma_meter *meter) {
    const tsma_region *region = tails->region;
    int32_t end = (int32_t)tsma_min(region->problem->task_count, tails->position + REACH);
    int32_t position = tails->position + 1;
    for (; position < end && waiting > 1; position++) {
        int32_t task = region->problem->topological[position];
        if (tails->reached_by[task] != tails->stamp)
            continue;
        tsma_ticks duration = on_its_side(region, region->duration, task);
        if (region->side[task] == TSMA_SW)
            tsma_jackson_add(tails->jackson, tails->distance[task], duration,
                             region->tail[task].on[TSMA_SW]);
        waiting += reach_successors(tails, task, tails->distance[task] + duration, meter) - 1;
    }
    tsma_meter_spend(meter, 2 * (int64_t)(position - tails->position));
    return tsma_jackson_length(tails->jackson, meter);
}

bool tsma_tails_step(tsma_tails *tails, tsma_meter *meter) {
    tsma_region *region = tails->region;
    const tsma_adjacency *out = &region->problem->successors;
    int32_t task = region->problem->topological[--tails->position];
    tsma_ticks *tail = &region->tail[task].on[region->side[task]];
    tails->stamp++;
    int32_t waiting = reach_successors(tails, task, 0, meter);
    for (int32_t i = out->first[task]; i < out->first[task + 1]; i++) {
        int32_t other = out->links[i].task;
        *tail =
            tsma_max(*tail, tails->distance[other] + on_its_side(region, region->duration, other) +
                                on_its_side(region, region->tail, other));
    }
    *tail = tsma_max(*tail, queueing_tail(tails, waiting, meter));
    return tsma_region_finish(region, task, region->side[task]) + *tail <= region->deadline;
}
