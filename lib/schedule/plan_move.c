/* Changing a plan: its sides, its line and its order. */
#include "schedule/plan.h"

#include <string.h>

static void touch(tsma_plan *plan, int32_t position) {
    if (position < plan->stale_from)
        plan->stale_from = position;
    if (position > plan->stale_to)
        plan->stale_to = position;
}

/* The last place on a CPU whose first task is before a position in the order. */
static int32_t place_at(const tsma_plan *plan, int32_t cpu, int32_t position) {
    int32_t low = plan->lane[cpu], count = plan->lane[cpu + 1] - low;
    while (count > 1) {
        int32_t half = count / 2;
        low += plan->position[plan->line[low + half]] < position ? half : 0;
        count -= half;
    }
    return low;
}

int32_t tsma_plan_place_before(const tsma_plan *plan, int32_t task) {
    return place_at(plan, plan->solution.cpu[task], plan->position[task]);
}

static void move_lanes(tsma_plan *plan, int32_t cpu, int32_t step) {
    for (cpu++; cpu <= plan->problem->cpus; cpu++)
        plan->lane[cpu] += step;
    plan->totals.place_count += step;
    plan->work += 40 + plan->totals.place_count / 16;
}

void tsma_plan_lift(tsma_plan *plan, int32_t task) {
    int32_t *at = plan->line + tsma_plan_place_before(plan, task) + 1;
    plan->behind[at[-1]] = at[1];
    plan->before[at[1]] = at[-1];
    plan->before[task] = plan->behind[task] = plan->problem->task_count;
    memmove(at, at + 1, (size_t)(plan->line + plan->totals.place_count - at) * sizeof *at);
    move_lanes(plan, plan->solution.cpu[task], -1);
    touch(plan, plan->position[task]);
}

static void tell_neighbours(tsma_plan *plan, const tsma_adjacency *adjacency, int32_t task) {
    const uint8_t *side = plan->solution.side;
    for (int32_t i = adjacency->first[task]; i < adjacency->first[task + 1]; i++) {
        const tsma_link *link = &adjacency->links[i];
        tsma_ticks both = link->near + link->far;
        plan->duration[link->task] += side[link->task] != side[task] ? link->far : -link->far;
        plan->weight[link->task] += side[task] == TSMA_SIDE_HARDWARE ? both : -both;
        touch(plan, plan->position[link->task]);
    }
}

void tsma_plan_flip(tsma_plan *plan, int32_t task) {
    const tsma_problem *problem = plan->problem;
    uint8_t side = plan->solution.side[task] ^= 1;
    plan->totals.cost += problem->cost[side][task] - problem->cost[!side][task];
    for (int32_t i = 0; i < problem->limit_count; i++)
        plan->use[i] += (side == TSMA_SIDE_HARDWARE ? 1 : -1) * problem->limits[i].use[task];
    plan->duration[task] = tsma_duration(problem, plan->solution.side, task);
    touch(plan, plan->position[task]);
    if (problem->comm == TSMA_COMM_CROSSING) {
        tell_neighbours(plan, &problem->predecessors, task);
        tell_neighbours(plan, &problem->successors, task);
    }
}

static bool follows_marked(const tsma_plan *plan, int32_t task, int32_t step) {
    const uint8_t *marked = plan->marked;
    const int32_t *fan =
        (step > 0 ? plan->wiring->predecessors : plan->wiring->successors)[task].task;
    unsigned found = marked[(step > 0 ? plan->before : plan->behind)[task]];
    if (fan[0] >= 0)
        return found | marked[fan[0]] | marked[fan[1]] | marked[fan[2]] | marked[fan[3]];
    const tsma_adjacency *adjacency =
        step > 0 ? &plan->problem->predecessors : &plan->problem->successors;
    for (int32_t i = adjacency->first[task]; i < adjacency->first[task + 1]; i++)
        found |= marked[adjacency->links[i].task];
    return found;
}

/* Moves a task along the order as far as position `last`, and carries along whatever must stay on
 * that side of it. It stops short at a task of its own CPU that it would have to carry. */
static void slide(tsma_plan *plan, int32_t task, int32_t last, int32_t step) {
    tsma_solution *solution = &plan->solution;
    int32_t first = plan->position[task], free = first, carried = 0;
    plan->marked[task] = 1;
    plan->carried[carried++] = task;
    for (int32_t position = first + step; position != last + step; position += step) {
        int32_t other = solution->order[position];
        if (!follows_marked(plan, other, step)) {
            solution->order[free] = other;
            plan->position[other] = free;
            free += step;
            continue;
        }
        if (solution->side[other] == TSMA_SIDE_SOFTWARE &&
            solution->cpu[other] == solution->cpu[task])
            break;
        plan->marked[other] = 1;
        plan->carried[carried++] = other;
    }
    for (int32_t i = 0; i < carried; i++, free += step) {
        solution->order[free] = plan->carried[i];
        plan->position[plan->carried[i]] = free;
        plan->marked[plan->carried[i]] = 0;
    }
    /* Sliding changes no path, but tasks that were stale may have moved. */
    if (plan->stale_from <= plan->stale_to) {
        touch(plan, first);
        touch(plan, free - step);
    }
    plan->work += (int64_t)(free - first) * step * plan->wiring->work_per_task;
}

void tsma_plan_put(tsma_plan *plan, int32_t task, int32_t place) {
    int32_t count = plan->problem->task_count, cpu = 0;
    while (plan->lane[cpu + 1] <= place)
        cpu++;
    plan->solution.cpu[task] = (int16_t)cpu;
    int32_t before = plan->line[place], behind = plan->line[place + 1];
    if (before < count && plan->position[before] > plan->position[task])
        slide(plan, task, plan->position[before], 1);
    else if (behind < count && plan->position[behind] < plan->position[task])
        slide(plan, task, plan->position[behind], -1);

    if (plan->solution.side[task] == TSMA_SIDE_HARDWARE)
        tsma_plan_flip(plan, task);
    int32_t *at = plan->line + tsma_plan_place_before(plan, task) + 1;
    memmove(at + 1, at, (size_t)(plan->line + plan->totals.place_count + 1 - at) * sizeof *at);
    *at = plan->behind[at[-1]] = plan->before[at[1]] = task;
    plan->before[task] = at[-1];
    plan->behind[task] = at[1];
    move_lanes(plan, cpu, 1);
    touch(plan, plan->position[task]);
}
