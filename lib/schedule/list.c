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

/* Returns the number of tasks that have joined the order. */
static int32_t begin(tsma_lister *lister, tsma_solution *solution) {
    const tsma_problem *problem = lister->problem;
    int32_t ordered = 0;
    lister->arrivals.count = lister->queue.count = lister->cpus.count = 0;
    for (int32_t cpu = 0; cpu < problem->cpus; cpu++)
        tsma_heap_push(&lister->cpus, 0, cpu);
    for (int32_t task = 0; task < problem->task_count; task++) {
        lister->ready[task] = problem->release[task];
        lister->waiting[task] =
            problem->predecessors.first[task + 1] - problem->predecessors.first[task];
        if (lister->waiting[task] == 0)
            arrive(lister, solution, &ordered, task);
    }
    return ordered;
}

/* Gives a task the CPU that is free first, and returns its finish. */
static tsma_ticks occupy(tsma_lister *lister, tsma_solution *solution, int32_t task,
                         tsma_ticks duration) {
    tsma_heap *cpus = &lister->cpus;
    tsma_keyed cpu = cpus->items[0];
    tsma_ticks finish = tsma_max(lister->ready[task], cpu.key) + duration;
    if (cpus->count == 1) {
        cpus->items[0].key = finish;
    } else {
        tsma_heap_pop(cpus);
        tsma_heap_push(cpus, finish, cpu.index);
    }
    solution->cpu[task] = (int16_t)cpu.index;
    return finish;
}

/* `load` is what the task that was just placed took off the CPUs' remaining work. */
static bool gives_up(const tsma_lister *lister, tsma_cutoff *cutoff, int32_t task,
                     tsma_ticks finish, tsma_ticks load) {
    tsma_ticks least = finish + cutoff->tail[task] - cutoff->tail_error;
    cutoff->load -= load;
    if (load > 0 && cutoff->load > 0) {
        const tsma_heap *cpus = &lister->cpus;
        tsma_ticks share = cpus->count == 1 ? cutoff->load : cutoff->load / cpus->count;
        least = tsma_max(least, cpus->items[0].key + share + cutoff->least_tail);
    }
    if (least <= cutoff->tolerated)
        return false;
    cutoff->tolerated = least;
    return cutoff->too_long(cutoff->context, least);
}

int32_t tsma_list_attempt(tsma_lister *lister, const tsma_ticks *rank, tsma_solution *solution,
                          tsma_cutoff cutoff) {
    const tsma_problem *problem = lister->problem;
    const tsma_adjacency *out = &problem->successors;
    const uint8_t *side = solution->side;
    tsma_ticks *ready = lister->ready, makespan = 0, lateness = 0;
    int32_t ordered = begin(lister, solution);
    for (int32_t done = 0; done < problem->task_count; done++) {
        if (done == ordered)
            solution->order[ordered++] = choose(lister, rank);
        int32_t task = solution->order[done];
        bool on_cpu = side[task] == TSMA_SIDE_SOFTWARE;
        tsma_ticks duration = tsma_duration(problem, side, task);
        tsma_ticks finish =
            on_cpu ? occupy(lister, solution, task, duration) : ready[task] + duration;
        if (cutoff.too_long && gives_up(lister, &cutoff, task, finish, on_cpu ? duration : 0))
            return done;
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
    return problem->task_count;
}

void tsma_list_schedule(tsma_lister *lister, const tsma_ticks *rank, tsma_solution *solution) {
    tsma_list_attempt(lister, rank, solution, (tsma_cutoff){0});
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
