#include "search/tuned/walk.h"

#include <assert.h>
#include <string.h>

/* Work that a move may take beyond the smallest quota. */
enum {
    GRACE = 1000000
};

void tsma_walk_allocate(tsma_walk *walk, const tsma_problem *problem, const tsma_kernels *kernels,
                        tsma_arena *arena) {
    int32_t count = problem->task_count, places = count + problem->cpus + TSMA_KERNEL_PADDING;
    tsma_plan_allocate(&walk->plan, problem, arena);
    walk->plan.kernels = kernels;
    TSMA_TAKE(arena, walk->prices.gain, count);
    TSMA_TAKE(arena, walk->prices.ranked, count);
    TSMA_TAKE(arena, walk->prices.scratch, count);
    TSMA_TAKE(arena, walk->tabu_until, count);
    TSMA_TAKE(arena, walk->tasks, 2 * places);
    TSMA_TAKE(arena, walk->bypassed, count);
    TSMA_TAKE(arena, walk->open_head, places);
    TSMA_TAKE(arena, walk->zeros, places);
    TSMA_TAKE(arena, walk->open_tail, places);
    walk->table = tsma_table_allocate(arena);
    tsma_random random = {0};
    for (int i = 0; i < TSMA_NOISE_SIZE; i++)
        walk->noise_table[i] = 2 * tsma_random_unit(&random) - 1;
}

tsma_ticks tsma_working_deadline(const tsma_job *job) {
    const tsma_problem *problem = job->problem;
    const tsma_measure *best = &job->best.measure;
    tsma_ticks deadline = tsma_min(problem->deadline, problem->horizon);
    if (problem->goal == TSMA_LEAST_MAKESPAN && best->violation == 0 && !job->scorer.hooks->fitness)
        deadline = tsma_min(deadline, best->makespan - 1);
    return deadline;
}

void tsma_walk_begin(tsma_walk *walk, tsma_job *job, const uint8_t *fixed, bool whole) {
    const tsma_problem *problem = walk->plan.problem;
    walk->job = job;
    walk->random = &job->random;
    walk->fixed = fixed;
    walk->whole = whole;
    walk->blind = job->scorer.hooks->fitness != NULL;
    walk->step = 0;
    walk->aspiration = 0;
    walk->tenure = (int32_t)job->options->tenure_min;
    memset(walk->tabu_until, 0, (size_t)problem->task_count * sizeof *walk->tabu_until);
    tsma_walk_price(walk);
    tsma_walk_next_step(walk);
}

void tsma_walk_next_step(tsma_walk *walk) {
    double blur = tsma_random_unit(walk->random);
    walk->step++;
    walk->thrift = tsma_random_unit(walk->random);
    walk->noise = walk->prices.typical * (walk->blind ? 4 : 0.2 * blur * blur);
    walk->noise_offset = tsma_random_below(walk->random, TSMA_NOISE_SIZE);
    walk->plan.work += 100;
}

bool tsma_walk_spend(tsma_walk *walk) {
    int64_t work = walk->plan.work;
    walk->plan.work = 0;
    return tsma_meter_spend(&walk->job->meter, work);
}

bool tsma_walk_overrun(tsma_walk *walk) {
    const tsma_meter *meter = &walk->job->meter;
    return tsma_walk_spend(walk) &&
           (meter->interrupted || meter->spent - meter->quota > meter->quota / 8 + GRACE);
}

static void make_tabu(tsma_walk *walk, int32_t task) {
    walk->tabu_until[task] = walk->step + 1 + walk->tenure;
}

void tsma_walk_eject(tsma_walk *walk, int32_t task) {
    tsma_plan_lift(&walk->plan, task);
    tsma_plan_flip(&walk->plan, task);
    make_tabu(walk, task);
}

void tsma_walk_flip(tsma_walk *walk, int32_t task) {
    tsma_plan *plan = &walk->plan;
    if (tsma_is_software(walk, task)) {
        tsma_walk_eject(walk, task);
        tsma_plan_refresh(plan);
        return;
    }
    tsma_reach reach = tsma_plan_reach_flipped(plan, task);
    tsma_ticks length = tsma_plan_shortest(plan, reach);
    tsma_plan_put(plan, task, tsma_plan_pick_place(plan, reach, length, walk->random));
    make_tabu(walk, task);
    tsma_plan_refresh(plan);
    assert(plan->problem->comm == TSMA_COMM_CROSSING || tsma_plan_through(plan, task) == length);
}
