#include "schedule/list.h"

void tsma_lister_allocate(tsma_lister *lister, const tsma_problem *problem, tsma_arena *arena) {
    lister->problem = problem;
    TSMA_TAKE(arena, lister->ready, problem->task_count);
    TSMA_TAKE(arena, lister->rank, problem->task_count);
    TSMA_TAKE(arena, lister->waiting, problem->task_count);
    TSMA_TAKE(arena, lister->arrivals.items, problem->task_count);
    TSMA_TAKE(arena, lister->queue.items, problem->task_count);
    TSMA_TAKE(arena, lister->cpus.items, problem->cpus);
}

/* A hardware task waits for nothing else, so it joins the order as soon as its start is known. */
static void arrive(tsma_lister *lister, tsma_solution *solution, int32_t *ordered, int32_t task) {
    if (solution->side[task] == TSMA_SIDE_HARDWARE)
        solution->order[(*ordered)++] = task;
    else
        tsma_heap_push(&lister->arrivals, lister->ready[task], task);
}

static int32_t choose(tsma_lister *lister, const tsma_ticks *rank) {
    tsma_heap *arrivals = &lister->arrivals;
    if (!rank)
        return tsma_heap_pop(arrivals).index;
    tsma_ticks now = lister->cpus.items[0].key;
    if (lister->queue.count == 0)
        now = tsma_max(now, arrivals->items[0].key);
    while (arrivals->count > 0 && arrivals->items[0].key <= now) {
        int32_t task = tsma_heap_pop(arrivals).index;
        tsma_heap_push(&lister->queue, rank[task], task);
    }
    return tsma_heap_pop(&lister->queue).index;
}

void tsma_list_schedule(tsma_lister *lister, const tsma_ticks *rank, tsma_solution *solution) {
    const tsma_problem *problem = lister->problem;
    const tsma_adjacency *out = &problem->successors;
    const uint8_t *side = solution->side;
    tsma_ticks *ready = lister->ready, makespan = 0, lateness = 0;
    int32_t ordered = 0;
    lister->arrivals.count = lister->queue.count = lister->cpus.count = 0;
    for (int32_t cpu = 0; cpu < problem->cpus; cpu++)
        tsma_heap_push(&lister->cpus, 0, cpu);
    for (int32_t task = 0; task < problem->task_count; task++) {
        ready[task] = problem->release[task];
        lister->waiting[task] =
            problem->predecessors.first[task + 1] - problem->predecessors.first[task];
        if (lister->waiting[task] == 0)
            arrive(lister, solution, &ordered, task);
    }
    for (int32_t done = 0; done < problem->task_count; done++) {
        if (done == ordered)
            solution->order[ordered++] = choose(lister, rank);
        int32_t task = solution->order[done];
        tsma_ticks duration = tsma_duration(problem, side, task), finish = ready[task] + duration;
        if (side[task] == TSMA_SIDE_SOFTWARE) {
            tsma_keyed cpu = tsma_heap_pop(&lister->cpus);
            finish = tsma_max(finish, cpu.key + duration);
            tsma_heap_push(&lister->cpus, finish, cpu.index);
            solution->cpu[task] = (int16_t)cpu.index;
        }
        makespan = tsma_max(makespan, finish);
        lateness = tsma_max(lateness, finish - problem->due[task]);
        for (int32_t i = out->first[task]; i < out->first[task + 1]; i++) {
            int32_t next = out->links[i].task;
            ready[next] =
                tsma_max(ready[next], finish + tsma_delay(problem, side, task, &out->links[i]));
            if (--lister->waiting[next] == 0)
                arrive(lister, solution, &ordered, next);
        }
    }
    solution->measure = tsma_measure_sides(problem, side, makespan, lateness);
}

void tsma_rank_by_path(const tsma_problem *problem, const uint8_t *side, tsma_ticks *rank) {
    const tsma_adjacency *out = &problem->successors;
    tsma_ticks end = tsma_min(problem->deadline, problem->horizon);
    for (int32_t position = problem->task_count; position-- > 0;) {
        int32_t task = problem->topological[position];
        tsma_ticks latest = tsma_min(end, problem->due[task]);
        for (int32_t i = out->first[task]; i < out->first[task + 1]; i++)
            latest = tsma_min(latest, rank[out->links[i].task] -
                                          tsma_delay(problem, side, task, &out->links[i]));
        rank[task] = latest - tsma_duration(problem, side, task);
    }
}

void tsma_rank_by_priority(const tsma_problem *problem, const double *priorities,
                           tsma_ticks *rank) {
    for (int32_t task = 0; task < problem->task_count; task++)
        rank[task] = tsma_key_of(-priorities[task]);
}
