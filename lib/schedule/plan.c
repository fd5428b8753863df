/* A plan's memory: loading, saving and restoring. */
#include "schedule/plan.h"

#include <string.h>

enum {
    CACHE_LINE = 64
};

/* Cuts an array from the block; with no block it only counts. */
static void *cut(tsma_plan *plan, size_t count, size_t item_size) {
    size_t offset = plan->block_size;
    plan->block_size +=
        ((count + TSMA_KERNEL_PADDING) * item_size + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
    return plan->block ? plan->block + offset : NULL;
}

#define CUT(plan, array, count) ((plan)->array = cut(plan, count, sizeof *(plan)->array))

/* The state is one block, so that saving it is one copy. The places come last: few are in use. */
static void lay_out(tsma_plan *plan, const tsma_problem *problem) {
    size_t tasks = (size_t)problem->task_count, nodes = tasks + (size_t)problem->cpus + 2;
    plan->block_size = 0;
    CUT(plan, solution.side, tasks);
    CUT(plan, solution.cpu, tasks);
    CUT(plan, solution.order, tasks);
    CUT(plan, position, tasks);
    CUT(plan, before, nodes);
    CUT(plan, behind, nodes);
    CUT(plan, duration, tasks);
    CUT(plan, head, nodes);
    CUT(plan, tail, nodes);
    CUT(plan, ready, tasks);
    CUT(plan, after, tasks);
    CUT(plan, use, (size_t)problem->limit_count);
    CUT(plan, lane, (size_t)problem->cpus + 1);
    /* Weights change only under the crossing model. */
    size_t without_weights = plan->block_size;
    CUT(plan, weight, tasks);
    plan->saved_size = problem->comm == TSMA_COMM_CROSSING ? plan->block_size : without_weights;
    CUT(plan, line, nodes);
    CUT(plan, place_head, nodes);
    CUT(plan, place_tail, nodes);
}

static unsigned char *take_aligned(tsma_arena *arena, size_t size) {
    unsigned char *room = tsma_arena_take(arena, size + CACHE_LINE, 1);
    return room ? room + (CACHE_LINE - (uintptr_t)room % CACHE_LINE) : NULL;
}

void tsma_plan_allocate(tsma_plan *plan, const tsma_problem *problem, tsma_arena *arena) {
    *plan = (tsma_plan){.problem = problem};
    lay_out(plan, problem);
    plan->block = take_aligned(arena, plan->block_size);
    plan->saved = take_aligned(arena, plan->block_size);
    TSMA_TAKE(arena, plan->margin, problem->task_count);
    TSMA_TAKE(arena, plan->marked, problem->task_count + problem->cpus + 2);
    TSMA_TAKE(arena, plan->carried, problem->task_count + problem->cpus + TSMA_KERNEL_PADDING);
}

static void copy_state(tsma_plan *plan, unsigned char *to, const unsigned char *from) {
    size_t places = (size_t)plan->totals.place_count + 1;
    size_t line = (size_t)((unsigned char *)plan->line - plan->block);
    size_t heads = (size_t)((unsigned char *)plan->place_head - plan->block);
    size_t tails = (size_t)((unsigned char *)plan->place_tail - plan->block);
    memcpy(to, from, plan->saved_size);
    memcpy(to + line, from + line, places * sizeof *plan->line);
    memcpy(to + heads, from + heads, places * sizeof *plan->place_head);
    memcpy(to + tails, from + tails, places * sizeof *plan->place_tail);
    plan->work += 40 + (int64_t)plan->saved_size * plan->wiring->work_per_task / 80;
}

void tsma_plan_save(tsma_plan *plan) {
    plan->saved_totals = plan->totals;
    copy_state(plan, plan->saved, plan->block);
}

void tsma_plan_restore(tsma_plan *plan) {
    plan->totals = plan->saved_totals;
    copy_state(plan, plan->block, plan->saved);
    plan->stale_from = plan->problem->task_count;
    plan->stale_to = -1;
}

/* In software a task pays for its arcs to hardware, and spares its neighbours in software theirs.
 */
static tsma_ticks crossing_weight(const tsma_adjacency *adjacency, const uint8_t *side,
                                  int32_t task) {
    tsma_ticks weight = 0;
    for (int32_t i = adjacency->first[task]; i < adjacency->first[task + 1]; i++) {
        const tsma_link *link = &adjacency->links[i];
        weight += side[link->task] == TSMA_SIDE_HARDWARE ? link->near : -link->far;
    }
    return weight;
}

static void load_tasks(tsma_plan *plan) {
    const tsma_problem *problem = plan->problem;
    const uint8_t *side = plan->solution.side;
    for (int32_t task = 0; task < problem->task_count; task++) {
        plan->position[plan->solution.order[task]] = task;
        plan->before[task] = plan->behind[task] = problem->task_count;
        plan->duration[task] = tsma_duration(problem, side, task);
        plan->weight[task] = problem->time[TSMA_SIDE_SOFTWARE][task];
        if (problem->comm == TSMA_COMM_CROSSING)
            plan->weight[task] += crossing_weight(&problem->predecessors, side, task) +
                                  crossing_weight(&problem->successors, side, task);
    }
    plan->totals.cost = tsma_cost_of(problem, side);
    for (int32_t i = 0; i < problem->limit_count; i++)
        plan->use[i] = tsma_use_of(problem, &problem->limits[i], side);
}

static void load_line(tsma_plan *plan) {
    const tsma_solution *solution = &plan->solution;
    int32_t count = plan->problem->task_count, cpus = plan->problem->cpus, *lane = plan->lane;
    memset(lane, 0, ((size_t)cpus + 1) * sizeof *lane);
    for (int32_t task = 0; task < count; task++)
        if (solution->side[task] == TSMA_SIDE_SOFTWARE)
            lane[solution->cpu[task]]++;
    for (int32_t cpu = 1; cpu <= cpus; cpu++)
        lane[cpu] += lane[cpu - 1] + 1;
    /* Each lane now points at its last task, and ends up at its marker. */
    plan->totals.place_count = lane[cpus];
    for (int32_t position = count; position-- > 0;) {
        int32_t task = solution->order[position];
        if (solution->side[task] == TSMA_SIDE_SOFTWARE)
            plan->line[lane[solution->cpu[task]]--] = task;
    }
    for (int32_t cpu = 0; cpu <= cpus; cpu++)
        plan->line[lane[cpu]] = count + 1 + cpu;
    for (int32_t place = 0; place < plan->totals.place_count; place++) {
        plan->behind[plan->line[place]] = plan->line[place + 1];
        plan->before[plan->line[place + 1]] = plan->line[place];
    }
}

static void set_margins(tsma_plan *plan, tsma_ticks deadline) {
    plan->deadline = deadline;
    for (int32_t task = 0; task < plan->problem->task_count; task++)
        plan->margin[task] = tsma_max(deadline - plan->problem->due[task], 0);
    plan->stale_to = plan->problem->task_count - 1;
    tsma_plan_refresh(plan);
}

void tsma_plan_load(tsma_plan *plan, const tsma_solution *solution, tsma_ticks deadline,
                    const tsma_ticks *cpu_head, const tsma_ticks *cpu_tail) {
    const tsma_problem *problem = plan->problem;
    int32_t none = problem->task_count;
    lay_out(plan, problem);
    tsma_solution_copy(&plan->solution, solution, problem);
    load_tasks(plan);
    load_line(plan);
    plan->head[none] = plan->tail[none] = 0;
    for (int32_t cpu = 0; cpu < problem->cpus; cpu++) {
        plan->head[none + 1 + cpu] = cpu_head ? cpu_head[cpu] : 0;
        plan->tail[none + 2 + cpu] = cpu_tail ? cpu_tail[cpu] : 0;
    }
    plan->work += 300 + 4 * plan->wiring->work_per_task * problem->task_count;
    plan->stale_from = 0;
    set_margins(plan, deadline);
}

void tsma_plan_set_deadline(tsma_plan *plan, tsma_ticks deadline) {
    if (plan->problem->has_due)
        set_margins(plan, deadline);
    plan->deadline = deadline;
}

void tsma_plan_measure(tsma_plan *plan) {
    const tsma_problem *problem = plan->problem;
    tsma_ticks makespan = plan->totals.length, lateness = 0;
    if (problem->has_due) {
        makespan = 0;
        for (int32_t task = 0; task < problem->task_count; task++) {
            makespan = tsma_max(makespan, plan->head[task]);
            lateness = tsma_max(lateness, plan->head[task] - problem->due[task]);
        }
        plan->work += problem->task_count;
    }
    plan->solution.measure =
        tsma_measure_from(problem, plan->totals.cost, makespan, lateness, plan->use);
}
