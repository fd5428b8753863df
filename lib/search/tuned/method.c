/* The preset `tuned`: its parameters, and its operators as the frame calls them. */
#include "search/method.h"
#include "search/tuned/room.h"
#include "search/tuned/window.h"

/* Larger graphs are also improved window by window. */
enum {
    MOST_WALKED_WHOLE = 400
};

/* The share of a child's work that is left for relinking. */
#define RELINKING_SHARE 0.3

static void configure(tsma_search_options *options, const tsma_problem *problem) {
    /* A large graph needs many generations more than it needs many members. */
    double tasks = problem->task_count;
    tsma_default(&options->population, fmin(2 + floor(10000 / tasks), 10));
    tsma_default(&options->offspring, tasks <= 1000 ? 8 : 4);
    tsma_default(&options->diversity_weight, 0.1);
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
    if (problem->task_count > MOST_WALKED_WHOLE)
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
    return (int64_t)(fmin(3000 * tasks, 1e6 + 1000 * tasks) *
                     fmin(1 + (double)generation * 0.25, 8));
}

/* A population that has stalled is spread out by degrees, and then left to gather again. */
static double restlessness(int64_t stall) {
    return ldexp(1, (int)(stall % 5));
}

static void improve(tsma_job *job, tsma_solution *solution) {
    bool relinks = job->options->relinking && job->generation > 0;
    double share = relinks ? 1 - RELINKING_SHARE : 1;
    tsma_refine(job, solution, (int64_t)(share * (double)job->meter.quota));
}

static void sketch(tsma_job *job, tsma_solution *solution) {
    tsma_construct(job, false, solution);
    if (job->meter.interrupted)
        return;
    tsma_solution_copy(solution, tsma_job_best(job), job->problem);
    tsma_refine(job, solution, job->meter.quota);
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
        .restlessness = restlessness,
        .sketch = sketch,
        .seed = seed,
        .adopt = adopt,
        .cross = tsma_splice,
        .improve = improve,
        .relink = tsma_relink_plan,
    };
    return &method;
}
