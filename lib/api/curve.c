/* tsma_solve_curve(): the two ends, then deadlines in between, each started from a neighbour. */
#include "api/session.h"

#include "base/clock.h"

#include <math.h>
#include <stdlib.h>

/* With no limit given, a curve gets the work of this many solves, for every 50 points. */
#define SOLVES_PER_CURVE 3.0
/* The fast end counts as this many points, since nothing is known when it is sought. */
enum {
    FIRST_SHARE = 3
};

typedef struct point {
    tsma_solution solution;
    tsma_standing standing;
    tsma_result *result;
    tsma_ticks settled; /* nothing cheaper was found up to this deadline */
} point;

typedef struct sweep {
    tsma_session *session;
    tsma_ticks deadline, budget; /* where the curve is cut off */
    point *points, trial;        /* by rising makespan and falling cost */
    size_t count, wanted, solves_left;
    double work_left;
    tsma_stop stop;
} sweep;

static tsma_ticks makespan_of(const sweep *curve, size_t index) {
    return curve->points[index].solution.measure.makespan;
}

static void ask(sweep *curve, tsma_goal goal, tsma_ticks deadline) {
    tsma_session *session = curve->session;
    session->problem.goal = goal;
    session->problem.deadline = deadline;
    session->deadline =
        deadline == TSMA_UNLIMITED ? NAN : tsma_scale_value(&session->problem.time_scale, deadline);
}

/* Solves the session's problem into the trial, with a share of the time and work that are left. */
static tsma_status solve_trial(sweep *curve, const tsma_solution *start, size_t shares,
                               tsma_error *error) {
    tsma_brief brief = tsma_session_brief(curve->session);
    tsma_search_options options = *brief.options;
    double share = fmin((double)shares / (double)curve->solves_left, 1);
    brief.options = &options;
    brief.start = start;
    brief.began = tsma_clock_seconds();
    double time_left = options.time_limit - (brief.began - curve->session->began);
    options.time_limit = time_left * share;
    options.work_limit = curve->work_left < 0 ? 0 : curve->work_left * share;
    options.target = NAN;
    curve->solves_left -= curve->solves_left > shares ? shares : curve->solves_left - 1;
    tsma_standing *standing = &curve->trial.standing;
    TSMA_TRY(tsma_search(&brief, &curve->trial.solution, standing, error));
    curve->work_left -= (double)standing->work / TSMA_WORK_UNIT;
    curve->trial.settled = curve->session->problem.deadline;
    if (standing->stop == TSMA_STOP_CALLBACK || standing->stop == TSMA_STOP_CANCELLED)
        curve->stop = standing->stop;
    else if (time_left <= tsma_clock_seconds() - brief.began)
        curve->stop = TSMA_STOP_TIME_LIMIT;
    else if (curve->work_left <= 0 && !isnan(curve->session->config->search.work_limit))
        curve->stop = TSMA_STOP_WORK_LIMIT;
    return TSMA_OK;
}

static bool dominates(const point *a, const point *b) {
    return a->solution.measure.makespan <= b->solution.measure.makespan &&
           a->solution.measure.cost <= b->solution.measure.cost;
}

static void swap(point *a, point *b) {
    point kept = *a;
    *a = *b;
    *b = kept;
}

/* Adds the trial, unless a point dominates it, and drops the points that it dominates. */
static void keep_trial(sweep *curve) {
    point *trial = &curve->trial, *points = curve->points;
    for (size_t i = 0; i < curve->count; i++)
        if (dominates(&points[i], trial) && !dominates(trial, &points[i])) {
            points[i].settled = tsma_max(points[i].settled, trial->settled);
            return;
        }
    size_t kept = 0;
    for (size_t i = 0; i < curve->count; i++)
        if (dominates(trial, &points[i]))
            trial->settled = tsma_max(trial->settled, points[i].settled);
        else
            swap(&points[kept++], &points[i]);
    swap(&points[kept], trial);
    curve->count = kept + 1;
    for (; kept > 0 && makespan_of(curve, kept) < makespan_of(curve, kept - 1); kept--)
        swap(&points[kept], &points[kept - 1]);
}

/* Each point is the answer for its own makespan as the deadline. A bound that was proven for a
 * later deadline holds for that one too. The result is made now, so that a stop is not held up. */
static tsma_status conclude_trial(sweep *curve, tsma_error *error) {
    point *trial = &curve->trial;
    tsma_measure *measure = &trial->solution.measure;
    ask(curve, TSMA_LEAST_COST, measure->violation == 0 ? measure->makespan : curve->deadline);
    measure->objective = (double)measure->cost;
    trial->standing.has_bound &= measure->violation == 0 || trial->standing.bound == TSMA_UNLIMITED;
    tsma_result_destroy(trial->result);
    trial->result = NULL;
    TSMA_TRY(tsma_conclude(curve->session, &trial->standing, &trial->result, error));
    keep_trial(curve);
    return TSMA_OK;
}

/* The least cost at a deadline, from the cheapest point that meets it. */
static tsma_status add_point(sweep *curve, tsma_ticks deadline, tsma_error *error) {
    size_t start = 0;
    while (start + 1 < curve->count && makespan_of(curve, start + 1) <= deadline)
        start++;
    ask(curve, TSMA_LEAST_COST, deadline);
    TSMA_TRY(solve_trial(curve, &curve->points[start].solution, 1, error));
    return conclude_trial(curve, error);
}

/* The least makespan at the cheapest point's cost. Its bound on the cost carries over. */
static tsma_status hasten_cheapest(sweep *curve, tsma_error *error) {
    const point *cheapest = &curve->points[curve->count - 1];
    tsma_problem *problem = &curve->session->problem;
    ask(curve, TSMA_LEAST_MAKESPAN, curve->deadline);
    problem->budget = cheapest->solution.measure.cost;
    tsma_status status = solve_trial(curve, &cheapest->solution, 1, error);
    problem->budget = curve->budget;
    curve->trial.standing.has_bound = cheapest->standing.has_bound;
    curve->trial.standing.bound = cheapest->standing.bound;
    return status == TSMA_OK ? conclude_trial(curve, error) : status;
}

/* The point after which the longest range of deadlines is unexplored; `count` if none is. */
static size_t widest_gap(const sweep *curve) {
    size_t widest = curve->count;
    tsma_ticks most = 0;
    for (size_t i = 0; i + 1 < curve->count; i++) {
        tsma_ticks width = makespan_of(curve, i + 1) - 1 - curve->points[i].settled;
        if (width > most) {
            most = width;
            widest = i;
        }
    }
    return widest;
}

static bool goes_on(const sweep *curve) {
    return curve->stop == TSMA_STOP_FINISHED && curve->count < curve->wanted;
}

static tsma_status fill_in(sweep *curve, tsma_error *error) {
    double fastest = (double)makespan_of(curve, 0),
           slowest = (double)makespan_of(curve, curve->count - 1);
    for (size_t i = 1; i + 1 < curve->wanted && goes_on(curve); i++) {
        /* Cost falls fastest at the tight end, so the deadlines are closer there. */
        double along = (double)i / (double)(curve->wanted - 1);
        tsma_ticks deadline = (tsma_ticks)(fastest + (slowest - fastest) * along * (1 + along) / 2);
        if (deadline > (tsma_ticks)fastest)
            TSMA_TRY(add_point(curve, deadline, error));
    }
    /* A small graph has fewer steps than deadlines; those that were passed over are found here. */
    for (size_t tries = 0; tries < 4 * curve->wanted && goes_on(curve); tries++) {
        size_t gap = widest_gap(curve);
        if (gap == curve->count)
            break;
        curve->solves_left = (size_t)tsma_max((tsma_ticks)curve->solves_left, 2);
        TSMA_TRY(add_point(curve, makespan_of(curve, gap + 1) - 1, error));
    }
    return TSMA_OK;
}

static tsma_status trace(sweep *curve, tsma_error *error) {
    tsma_session *session = curve->session;
    if (session->config->start)
        tsma_session_start_from(session, session->config->start);
    ask(curve, TSMA_LEAST_MAKESPAN, curve->deadline);
    TSMA_TRY(
        solve_trial(curve, session->config->start ? &session->start : NULL, FIRST_SHARE, error));
    bool feasible = curve->trial.solution.measure.violation == 0;
    curve->trial.settled = curve->trial.solution.measure.makespan;
    curve->trial.standing.has_bound &= !feasible;
    TSMA_TRY(conclude_trial(curve, error));
    if (feasible && curve->stop == TSMA_STOP_FINISHED)
        TSMA_TRY(add_point(curve, makespan_of(curve, 0), error));
    if (feasible && curve->stop == TSMA_STOP_FINISHED)
        TSMA_TRY(add_point(curve, curve->deadline, error));
    if (feasible && curve->stop == TSMA_STOP_FINISHED)
        TSMA_TRY(hasten_cheapest(curve, error));
    return feasible ? fill_in(curve, error) : TSMA_OK;
}

static tsma_status hand_over(sweep *curve, tsma_curve *made, tsma_error *error) {
    made->points = calloc(curve->count, sizeof(tsma_result *));
    if (!made->points)
        return tsma_fail_memory(error);
    for (; made->point_count < curve->count; made->point_count++) {
        made->points[made->point_count] = curve->points[made->point_count].result;
        curve->points[made->point_count].result = NULL;
    }
    made->stop = curve->stop;
    made->seconds = tsma_clock_seconds() - curve->session->began;
    return TSMA_OK;
}

static tsma_status solve_curve(tsma_session *session, tsma_curve *made, tsma_error *error) {
    const tsma_search_options *options = &session->config->search;
    if (session->config->hooks.fitness)
        return TSMA_FAIL(error, TSMA_ERROR_OPTION,
                         "a curve is of cost and makespan, so it takes no fitness callback");
    sweep curve = {.session = session,
                   .deadline = session->problem.deadline,
                   .budget = session->problem.budget,
                   .wanted = (size_t)options->curve_points,
                   .solves_left = (size_t)options->curve_points + FIRST_SHARE + 2,
                   .work_left = options->work_limit,
                   .stop = TSMA_STOP_FINISHED};
    if (isnan(options->work_limit) && isnan(options->time_limit))
        curve.work_left = tsma_default_work(&session->problem) *
                          fmax(1, SOLVES_PER_CURVE * options->curve_points / 50);
    TSMA_TAKE(&session->arena, curve.points, curve.wanted + 2);
    tsma_solution_allocate(&curve.trial.solution, &session->problem, &session->arena);
    for (size_t i = 0; i < curve.wanted + 2 && !session->arena.failed; i++)
        tsma_solution_allocate(&curve.points[i].solution, &session->problem, &session->arena);
    if (session->arena.failed)
        return tsma_fail_memory(error);
    tsma_status status = trace(&curve, error);
    if (status == TSMA_OK)
        status = hand_over(&curve, made, error);
    tsma_result_destroy(curve.trial.result);
    for (size_t i = 0; i < curve.wanted + 2; i++)
        tsma_result_destroy(curve.points[i].result);
    return status;
}

tsma_status tsma_solve_curve(const tsma_graph *graph, const tsma_config *config, tsma_curve **curve,
                             tsma_error *error) {
    TSMA_REQUIRE(curve, error);
    *curve = NULL;
    TSMA_REQUIRE(graph, error);
    TSMA_REQUIRE(config, error);
    tsma_curve *made = calloc(1, sizeof *made);
    if (!made)
        return tsma_fail_memory(error);
    tsma_session session;
    tsma_status status = tsma_session_open(&session, graph, config, error);
    if (status == TSMA_OK)
        status = solve_curve(&session, made, error);
    tsma_session_close(&session);
    if (status == TSMA_OK)
        *curve = made;
    else
        tsma_curve_destroy(made);
    return status;
}
