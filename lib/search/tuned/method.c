/* The preset `tuned`: its parameters, and its operators as the frame calls them. */
#include "search/method.h"
#include "search/tuned/room.h"
#include "search/tuned/window.h"

#include <stdlib.h>

static void configure(tsma_search_options *options, const tsma_problem *problem) {
    (void)problem;
    tsma_default(&options->population, 16);
    tsma_default(&options->offspring, 8);
    tsma_default(&options->diversity_weight, 0.02);
    tsma_default(&options->replacement_rate, 0.1);
    tsma_default(&options->tabu_iterations, 1e9);
    tsma_default(&options->tabu_stall, 1e9);
    tsma_default(&options->tenure_min, 0);
    tsma_default(&options->tenure_max, 2);
}

static void *share(const tsma_problem *problem, const tsma_search_options *options,
                   const tsma_hooks *hooks, tsma_arena *arena) {
    (void)options, (void)hooks;
    tsma_wiring *wiring;
    if (TSMA_TAKE(arena, wiring, 1))
        tsma_wiring_allocate(wiring, problem->task_count, arena);
    if (!arena->failed)
        tsma_wiring_build(wiring, problem);
    return wiring;
}

static void *furnish(const tsma_problem *problem, const tsma_search_options *options,
                     const void *shared, tsma_arena *arena) {
    tsma_room *room;
    if (!TSMA_TAKE(arena, room, 1))
        return NULL;
    tsma_walk_allocate(&room->walk, problem, tsma_kernels_for((tsma_simd)options->simd), arena);
    room->walk.plan.wiring = shared;
    if (problem->task_count > PP("BIG", 400))
        room->window = tsma_window_allocate(problem, room->walk.plan.kernels, arena);
    tsma_lister_allocate(&room->lister, problem, arena);
    tsma_timing_allocate(&room->timing, problem, arena);
    tsma_solution_allocate(&room->draft, problem, arena);
    TSMA_TAKE(arena, room->latest, problem->task_count);
    TSMA_TAKE(arena, room->weight, problem->task_count);
    TSMA_TAKE(arena, room->flags, problem->task_count);
    TSMA_TAKE(arena, room->guide, problem->task_count);
    return room;
}

/* Early children are brief, so that good solutions come soon; later ones are thorough. */
static int64_t quota(const tsma_problem *problem, int64_t generation) {
    double tasks = problem->task_count;
    return (int64_t)(fmin(PP("Q0", 3000) * tasks, 1e6 + 1000 * tasks) *
                     fmin(1 + (double)generation * PP("QG", 0.25), PP("QM", 8)));
}

void tsma_room_enter(tsma_job *job, const tsma_solution *solution) {
    tsma_walk *walk = &((tsma_room *)job->room)->walk;
    tsma_plan_load(&walk->plan, solution, tsma_working_deadline(job), NULL, NULL);
    tsma_walk_begin(walk, job, job->fixed, true);
}

static void refine(tsma_job *job, tsma_solution *solution, int64_t until) {
    tsma_room *room = job->room;
    tsma_room_enter(job, solution);
    tsma_plan *plan = &room->walk.plan;
    bool far = (double)llabs(plan->totals.length - plan->deadline) * room->walk.prices.rate >
               20 * room->walk.prices.typical;
    if (room->window && !room->walk.blind &&
        (far || tsma_random_chance(&job->random, PP("SWEEP", 0.7)))) {
        tsma_ticks deadline = plan->deadline;
        /* What is left of the budget should buy about this much time. */
        if (job->problem->goal == TSMA_LEAST_MAKESPAN && job->problem->budget > plan->totals.cost)
            deadline = tsma_min(
                deadline, plan->totals.length -
                              (tsma_ticks)fmin((double)(job->problem->budget - plan->totals.cost) /
                                                   room->walk.prices.rate / job->problem->cpus,
                                               (double)plan->totals.length / 8));
        tsma_sweep(&room->walk, room->window, deadline,
                   (int64_t)((double)(until - job->meter.spent) * PP("SWSH", 0.8)), solution);
        tsma_room_enter(job, solution);
        tsma_plan_measure(plan);
        tsma_job_consider(job, &plan->solution);
    }
    solution->measure.violation = INFINITY;
    tsma_tabu_search(&room->walk, until, solution);
}

static void improve(tsma_job *job, tsma_solution *solution) {
    bool relinks = job->options->relinking && job->generation > 0;
    refine(job, solution,
           relinks ? (int64_t)((double)job->meter.quota * PP("RSH", 0.7)) : job->meter.quota);
}

static void sketch(tsma_job *job, tsma_solution *solution) {
    tsma_construct(job, false, solution);
    if (job->meter.interrupted)
        return;
    tsma_solution_copy(solution, tsma_job_best(job), job->problem);
    refine(job, solution, job->meter.quota);
}

static void seed(tsma_job *job, tsma_solution *member) {
    tsma_construct(job, true, member);
}

static void adopt(tsma_job *job, const uint8_t *side, tsma_solution *child) {
    for (int32_t task = 0; task < job->problem->task_count; task++)
        child->side[task] = tsma_allowed_side(job->problem, task, side[task] != TSMA_SIDE_SOFTWARE);
    tsma_dispatch(job, child, job->problem->horizon);
}

const tsma_method *tsma_tuned_method(void) {
    static const tsma_method method = {
        .configure = configure,
        .share = share,
        .furnish = furnish,
        .quota = quota,
        .sketch = sketch,
        .seed = seed,
        .adopt = adopt,
        .cross = tsma_splice,
        .improve = improve,
        .relink = tsma_relink_plan,
    };
    return &method;
}
