/* Raises the bound round by round: a round that finds nothing within its target proves the next
 * value. The targets rise by steps that make each round a few times as long as the one before. */
#include "bound/bound.h"
#include "bound/objective.h"
#include "bound/pace.h"
#include "bound/tree.h"

#include <math.h>
#include <stdlib.h>

enum {
    FIRST_ALLOWANCE = 1000000,
    MOST_SCHEDULE_ALLOWANCE = 1000000000,
    BISECTED_PARTS = 64 /* bisection ends with this little of the gap in doubt */
};

/* The kinds of round. */
typedef enum stage {
    UNPREPARED,
    SURVEY,   /* the root alone, under the incumbent: gives the fixed tasks */
    SEGMENTS, /* not a round: the search for segments */
    BISECT,   /* the root alone, for the least deadline that it cannot refute */
    CLIMB,    /* a whole tree */
    IDLE
} stage;

struct tsma_prover {
    const tsma_problem *problem;
    tsma_arena arena;
    tsma_tree tree;
    stage stage;
    tsma_pace pace;

    /* Objectives in ticks. Proofs are made under the relaxed limits. If the optimum under those is
     * not feasible as given, a last search under the true limits looks for a solution. */
    bool relaxed;
    tsma_ticks least;          /* no solution has less */
    tsma_ticks worst;          /* nor more */
    tsma_ticks origin, stride; /* every objective is the origin plus a multiple of the stride */
    tsma_ticks incumbent;      /* the caller's or our own, feasible as given */
    tsma_ticks bound;          /* for the caller */

    tsma_ticks step, open_target;
    bool climbing;
    int64_t round_start, last_round_work, allowance;
    tsma_ticks surveyed; /* the ceiling at the last survey */
    int64_t next_survey; /* the work before which there is no other */
    uint8_t *fixed;
    bool has_fixed;
};

tsma_prover *tsma_prover_create(const tsma_problem *problem) {
    tsma_prover *prover = calloc(1, sizeof *prover);
    if (prover) {
        prover->problem = problem;
        prover->incumbent = TSMA_UNLIMITED;
    }
    return prover;
}

void tsma_prover_destroy(tsma_prover *prover) {
    if (!prover)
        return;
    tsma_segments_release(&prover->tree.segments);
    tsma_arena_release(&prover->arena);
    free(prover);
}

/* Only objectives under this are of interest. */
static tsma_ticks ceiling(const tsma_prover *prover) {
    tsma_ticks known = tsma_min(prover->incumbent, prover->tree.trial.attained);
    return tsma_min(known, prover->worst + 1);
}

/* The greatest objective that can occur and is at most `value`. */
static tsma_ticks on_lattice(const tsma_prover *prover, tsma_ticks value) {
    tsma_ticks rest = (value - prover->origin) % prover->stride;
    return value - (rest < 0 ? rest + prover->stride : rest);
}

/* Notes that no objective is `refuted` or less. */
static void refute(tsma_prover *prover, tsma_ticks refuted) {
    prover->least = tsma_max(prover->least, on_lattice(prover, refuted) + prover->stride);
    if (prover->relaxed)
        prover->bound = prover->least > prover->worst
                            ? TSMA_UNLIMITED
                            : tsma_bound_as_given(prover->problem, prover->least);
}

static void start_round(tsma_prover *prover, stage kind, tsma_ticks target, tsma_meter *meter) {
    prover->stage = kind;
    prover->round_start = prover->tree.work;
    tsma_tree_start(&prover->tree, prover->relaxed, on_lattice(prover, target), kind == CLIMB,
                    meter);
}

static void start_survey(tsma_prover *prover, tsma_meter *meter) {
    prover->surveyed = ceiling(prover);
    start_round(prover, SURVEY, prover->surveyed - 1, meter);
}

static void start_search(tsma_prover *prover, bool relaxed, tsma_meter *meter) {
    prover->relaxed = relaxed;
    tsma_region_reset(&prover->tree.region, relaxed);
    prover->worst = tsma_tree_target(&prover->tree);
    prover->tree.trial.attained = TSMA_UNLIMITED;
    prover->tree.schedule_allowance = prover->allowance = FIRST_ALLOWANCE;
    prover->step = prover->open_target = TSMA_UNLIMITED;
    start_survey(prover, meter);
}

static bool prepare(tsma_prover *prover, tsma_meter *meter) {
    const tsma_problem *problem = prover->problem;
    tsma_tree_allocate(&prover->tree, problem, &prover->arena);
    TSMA_TAKE(&prover->arena, prover->fixed, problem->task_count);
    if (prover->arena.failed)
        return false;
    prover->stride = tsma_objective_stride(problem, &prover->origin);
    tsma_meter_spend(meter, 10000 + 4 * tsma_pass_work(problem));
    start_search(prover, true, meter);
    if (problem->goal == TSMA_LEAST_COST || meter->interrupted)
        return true;
    /* The relaxation is in terms of cost, so a makespan is bisected: that needs a near start. */
    tsma_ticks quick = 0;
    if (!tsma_quick_bound(problem, &quick))
        return false;
    refute(prover, tsma_min(quick - 1, prover->worst));
    tsma_meter_spend(meter, 12 * tsma_pass_work(problem));
    return true;
}

static void start_next_round(tsma_prover *prover, tsma_meter *meter) {
    tsma_ticks top = ceiling(prover), gap = top - prover->least;
    tsma_ticks doubt = tsma_min(prover->open_target, top - 1) - prover->least;
    if (top < prover->surveyed && prover->tree.work >= prover->next_survey) {
        start_survey(prover, meter);
    } else if (prover->problem->goal == TSMA_LEAST_MAKESPAN && !prover->climbing &&
               doubt >= prover->stride && doubt > gap / BISECTED_PARTS) {
        start_round(prover, BISECT, prover->least + doubt / 2, meter);
    } else {
        prover->climbing = true;
        prover->step = prover->step > gap / 3 * 2 ? gap : prover->step;
        start_round(prover, CLIMB, prover->least + prover->step - 1, meter);
    }
}

static void end_survey(tsma_prover *prover, int64_t work) {
    const tsma_tree *tree = &prover->tree;
    prover->next_survey = tree->work + 4 * work;
    prover->allowance = tsma_max(prover->allowance, 4 * work);
    if (tree->phase == TSMA_ROOT_OPEN && tree->trial.attained >= prover->incumbent) {
        memcpy(prover->fixed, tree->region.side, (size_t)prover->problem->task_count);
        prover->has_fixed = true;
    }
}

static void end_climb(tsma_prover *prover, int64_t work) {
    tsma_tree *tree = &prover->tree;
    if (tree->phase == TSMA_EXHAUSTED && !tree->met_undecided) {
        if (work < 2 * prover->last_round_work + FIRST_ALLOWANCE)
            prover->step *= 2;
        else if (work > 6 * prover->last_round_work)
            prover->step = tsma_max(1, prover->step / 2);
        prover->last_round_work = work;
        prover->allowance = tsma_max(prover->allowance, 12 * work);
        return;
    }
    bool smallest = prover->step <= prover->stride;
    if (smallest && tree->phase == TSMA_TOO_HARD && !tree->met_undecided)
        prover->stage = IDLE;
    if (tree->met_undecided)
        tree->schedule_allowance *= 2;
    if (tree->schedule_allowance > MOST_SCHEDULE_ALLOWANCE)
        prover->stage = IDLE;
    prover->step = tsma_max(1, prover->step / (prover->last_round_work == 0 ? 16 : 3));
    prover->allowance = tsma_max(prover->allowance, work + work / 2);
}

static void end_round(tsma_prover *prover, tsma_meter *meter) {
    tsma_tree *tree = &prover->tree;
    int64_t work = tree->work - prover->round_start;
    if (prover->stage == SURVEY)
        end_survey(prover, work);
    if (prover->stage == CLIMB)
        end_climb(prover, work);
    if (prover->stage == BISECT && tree->phase != TSMA_EXHAUSTED)
        prover->open_target = tsma_tree_target(tree);
    if (!tree->segments.complete)
        prover->stage = SEGMENTS;
    else if (prover->stage != IDLE && prover->least < ceiling(prover))
        start_next_round(prover, meter);
}

static bool is_over(tsma_prover *prover) {
    tsma_tree *tree = &prover->tree;
    if (tree->phase >= TSMA_EXHAUSTED)
        return true;
    return prover->stage == CLIMB && prover->step > prover->stride &&
           tree->work - prover->round_start > prover->allowance;
}

static void advance_round(tsma_prover *prover, tsma_meter *meter) {
    tsma_tree *tree = &prover->tree;
    if (tsma_tree_target(tree) >= ceiling(prover))
        tsma_tree_lower_target(tree, on_lattice(prover, ceiling(prover) - 1));
    if (tsma_tree_target(tree) < prover->least)
        tree->phase = TSMA_EXHAUSTED;
    else
        tsma_tree_step(tree, meter);
    if (tree->trial.has_best)
        prover->incumbent =
            tsma_min(prover->incumbent, (tsma_ticks)tree->trial.best.measure.objective);
    tsma_ticks target = tsma_tree_target(tree);
    if (tree->phase == TSMA_EXHAUSTED)
        refute(prover, target);
    else if (prover->problem->goal == TSMA_LEAST_COST && tree->root_cost > (double)prover->least)
        refute(prover,
               tree->root_cost > (double)target ? target : (tsma_ticks)ceil(tree->root_cost) - 1);
    if (is_over(prover))
        end_round(prover, meter);
}

/* False if memory runs out. */
static bool take_step(tsma_prover *prover, tsma_meter *meter) {
    if (prover->stage == UNPREPARED)
        return prepare(prover, meter);
    if (prover->stage != SEGMENTS)
        advance_round(prover, meter);
    else if (!tsma_segments_find(&prover->tree.segments, meter))
        return false;
    else if (prover->tree.segments.complete)
        start_survey(prover, meter);
    return true;
}

static void end_search_if_closed(tsma_prover *prover, tsma_meter *meter) {
    if (prover->stage == UNPREPARED || prover->stage == IDLE || prover->least < ceiling(prover))
        return;
    prover->stage = IDLE;
    if (prover->relaxed && prover->tree.trial.attained < prover->incumbent)
        start_search(prover, false, meter);
}

bool tsma_prover_advance(tsma_prover *prover, tsma_ticks incumbent, tsma_meter *meter) {
    bool improved = incumbent < prover->incumbent, has_room = !meter->interrupted;
    prover->incumbent = tsma_min(prover->incumbent, incumbent);
    prover->tree.has_suggestion = false;
    end_search_if_closed(prover, meter);
    tsma_pace_begin(&prover->pace, prover->problem, prover->incumbent - prover->least, improved,
                    meter);
    while (prover->stage != IDLE && has_room) {
        int64_t before = meter->spent;
        if (!take_step(prover, meter))
            return false;
        end_search_if_closed(prover, meter);
        has_room = tsma_pace_allows(&prover->pace, meter->spent - before, meter);
    }
    return true;
}

bool tsma_prover_idle(const tsma_prover *prover) {
    return prover->stage == IDLE;
}

tsma_ticks tsma_prover_bound(const tsma_prover *prover) {
    return prover->bound;
}

const uint8_t *tsma_prover_fixed(const tsma_prover *prover) {
    return prover->has_fixed ? prover->fixed : NULL;
}

const tsma_solution *tsma_prover_solution(const tsma_prover *prover) {
    return prover->tree.trial.has_best ? &prover->tree.trial.best : NULL;
}

const uint8_t *tsma_prover_suggestion(const tsma_prover *prover) {
    return prover->tree.has_suggestion ? prover->tree.suggestion : NULL;
}
