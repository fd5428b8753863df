#include "bound/region.h"

#include <string.h>

enum {
    MOST_PASSES = 4
};

void tsma_region_allocate(tsma_region *region, const tsma_problem *problem, tsma_arena *arena) {
    region->problem = problem;
    TSMA_TAKE(arena, region->side, problem->task_count);
    TSMA_TAKE(arena, region->trail, problem->task_count);
    TSMA_TAKE(arena, region->duration, problem->task_count);
    TSMA_TAKE(arena, region->head, problem->task_count);
    TSMA_TAKE(arena, region->tail, problem->task_count);
    TSMA_TAKE(arena, region->use, problem->limit_count);
}

static tsma_ticks allowed(const tsma_region *region, tsma_ticks limit, const tsma_scale *scale) {
    return region->relaxed ? limit + scale->error : limit;
}

void tsma_region_reset(tsma_region *region, bool relaxed) {
    const tsma_problem *problem = region->problem;
    tsma_ticks most_cost = 0;
    region->relaxed = relaxed;
    region->trail_count = region->free_count = 0;
    memcpy(region->side, problem->pin, (size_t)problem->task_count);
    for (int32_t task = 0; task < problem->task_count; task++) {
        region->free_count += tsma_region_is_free(region, task);
        most_cost += tsma_max(problem->cost[0][task], problem->cost[1][task]);
    }
    region->deadline =
        tsma_min(allowed(region, problem->deadline, &problem->time_scale), problem->horizon);
    region->budget = tsma_min(allowed(region, problem->budget, &problem->cost_scale), most_cost);
}

void tsma_region_fix(tsma_region *region, int32_t task, int side) {
    region->side[task] = (uint8_t)side;
    region->trail[region->trail_count++] = task;
    region->free_count--;
}

void tsma_region_undo(tsma_region *region, int32_t trail_count) {
    for (; region->trail_count > trail_count; region->free_count++)
        region->side[region->trail[--region->trail_count]] = TSMA_SIDE_ANY;
}

tsma_ticks tsma_region_capacity(const tsma_region *region, int32_t limit) {
    const tsma_limit *resource = &region->problem->limits[limit];
    return allowed(region, resource->capacity, &resource->scale);
}

tsma_ticks tsma_region_own_tail(const tsma_region *region, int32_t task) {
    const tsma_problem *problem = region->problem;
    return tsma_max(0,
                    region->deadline - allowed(region, problem->due[task], &problem->time_scale));
}

/* Once `task` is fixed, the other task's duration has its share of a crossing already. */
tsma_ticks tsma_region_gap(const tsma_region *region, int32_t task, const tsma_link *link) {
    bool counted =
        region->problem->comm == TSMA_COMM_CROSSING && !tsma_region_is_free(region, task);
    return counted ? 0 : link->far;
}

static void add_crossings(tsma_region *region, const tsma_adjacency *adjacency, int32_t task) {
    for (int32_t i = adjacency->first[task]; i < adjacency->first[task + 1]; i++) {
        const tsma_link *link = &adjacency->links[i];
        if (!tsma_region_is_free(region, link->task))
            region->duration[task].on[!region->side[link->task]] += link->near;
    }
}

static void measure_tasks(tsma_region *region) {
    const tsma_problem *problem = region->problem;
    tsma_ticks cost = 0, load = 0;
    for (int32_t task = 0; task < problem->task_count; task++) {
        int side = region->side[task];
        tsma_sided *duration = &region->duration[task];
        *duration = (tsma_sided){{problem->time[0][task], problem->time[1][task]}};
        if (problem->comm == TSMA_COMM_CROSSING) {
            add_crossings(region, &problem->predecessors, task);
            add_crossings(region, &problem->successors, task);
        }
        if (side == TSMA_SIDE_ANY) {
            cost += tsma_min(problem->cost[0][task], problem->cost[1][task]);
            continue;
        }
        duration->on[!side] = TSMA_UNLIMITED;
        cost += problem->cost[side][task];
        load += side == TSMA_SW ? duration->on[TSMA_SW] : 0;
    }
    region->cost = cost;
    region->load = load;
}

/* A task's head from its predecessors' heads, or its tail from its successors' tails. */
static inline void reach(const tsma_region *region, const tsma_adjacency *adjacency,
                         tsma_sided *distance, int32_t task, tsma_ticks least) {
    tsma_ticks software = least, hardware = least;
    for (int32_t i = adjacency->first[task]; i < adjacency->first[task + 1]; i++) {
        const tsma_link *link = &adjacency->links[i];
        const tsma_sided *before = &distance[link->task], *length = &region->duration[link->task];
        tsma_ticks from_software = before->on[TSMA_SW] + length->on[TSMA_SW];
        tsma_ticks from_hardware = before->on[TSMA_HW] + length->on[TSMA_HW];
        tsma_ticks gap = tsma_region_gap(region, task, link);
        software = tsma_max(software, tsma_min(from_software, from_hardware + gap));
        hardware = tsma_max(hardware, tsma_min(from_hardware, from_software + gap));
    }
    distance[task] = (tsma_sided){{software, hardware}};
}

void tsma_region_measure(tsma_region *region) {
    const tsma_problem *problem = region->problem;
    measure_tasks(region);
    for (int32_t limit = 0; limit < problem->limit_count; limit++) {
        region->use[limit] = 0;
        for (int32_t task = 0; task < problem->task_count; task++)
            if (region->side[task] == TSMA_HW)
                region->use[limit] += problem->limits[limit].use[task];
    }
    for (int32_t position = 0; position < problem->task_count; position++) {
        int32_t task = problem->topological[position];
        reach(region, &problem->predecessors, region->head, task, problem->release[task]);
    }
    for (int32_t position = problem->task_count; position-- > 0;) {
        int32_t task = problem->topological[position];
        reach(region, &problem->successors, region->tail, task, tsma_region_own_tail(region, task));
    }
}

static bool is_late(const tsma_region *region, int32_t task, int side) {
    return tsma_region_finish(region, task, side) + region->tail[task].on[side] > region->deadline;
}

bool tsma_region_fits(const tsma_region *region) {
    const tsma_problem *problem = region->problem;
    if (region->cost > region->budget || region->load > problem->cpus * region->deadline)
        return false;
    for (int32_t limit = 0; limit < problem->limit_count; limit++)
        if (region->use[limit] > tsma_region_capacity(region, limit))
            return false;
    for (int32_t task = 0; task < problem->task_count; task++)
        if (is_late(region, task, TSMA_SW) && is_late(region, task, TSMA_HW))
            return false;
    return true;
}

static bool is_ruled_out(const tsma_region *region, int32_t task, int side) {
    const tsma_problem *problem = region->problem;
    if (is_late(region, task, side) ||
        region->cost + problem->cost[side][task] - problem->cost[!side][task] > region->budget)
        return true;
    if (side == TSMA_SW)
        return region->duration[task].on[TSMA_SW] > problem->cpus * region->deadline - region->load;
    for (int32_t limit = 0; limit < problem->limit_count; limit++)
        if (region->use[limit] + problem->limits[limit].use[task] >
            tsma_region_capacity(region, limit))
            return true;
    return false;
}

bool tsma_region_fix_forced(tsma_region *region) {
    int32_t before = region->trail_count;
    for (int32_t task = 0; task < region->problem->task_count; task++) {
        if (!tsma_region_is_free(region, task))
            continue;
        if (is_ruled_out(region, task, TSMA_SW))
            tsma_region_fix(region, task, TSMA_HW);
        else if (is_ruled_out(region, task, TSMA_HW))
            tsma_region_fix(region, task, TSMA_SW);
    }
    return region->trail_count > before;
}

bool tsma_region_narrow(tsma_region *region, tsma_meter *meter) {
    const tsma_problem *problem = region->problem;
    int64_t work = (problem->comm == TSMA_COMM_CROSSING ? 5 : 3) * tsma_pass_work(problem) +
                   2 * (int64_t)problem->limit_count * problem->task_count;
    for (int pass = 1;; pass++) {
        tsma_region_measure(region);
        tsma_meter_spend(meter, work);
        if (!tsma_region_fits(region))
            return false;
        if (pass == MOST_PASSES || meter->interrupted || !tsma_region_fix_forced(region))
            return true;
    }
}
