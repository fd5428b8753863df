/* Local search on a whole solution: a sweep of windows if it is large, then a walk. */
#include "search/tuned/room.h"
#include "search/tuned/window.h"

#include <math.h>

/* A plan that is this many tasks from its deadline is too far off to walk there. */
#define FAR_OFF 20
/* How often any other large plan is swept, and with what share of the work. */
#define SWEEP_CHANCE 0.7
#define SWEEP_SHARE 0.8

void tsma_room_enter(tsma_job *job, const tsma_solution *solution) {
    tsma_walk *walk = &((tsma_room *)job->room)->walk;
    tsma_plan_load(&walk->plan, solution, tsma_working_deadline(job), NULL, NULL);
    tsma_walk_begin(walk, job, job->fixed, true);
}

static bool wants_sweep(tsma_walk *walk) {
    double off = fabs((double)(walk->plan.totals.length - walk->plan.deadline));
    return !walk->blind && (off * walk->prices.rate > FAR_OFF * walk->prices.typical ||
                            tsma_random_chance(walk->random, SWEEP_CHANCE));
}

/* Under a budget, a sweep aims for the time that the money to spare should buy. */
static tsma_ticks aim_of(const tsma_walk *walk) {
    const tsma_plan *plan = &walk->plan;
    const tsma_problem *problem = plan->problem;
    if (problem->goal != TSMA_LEAST_MAKESPAN || problem->budget <= plan->totals.cost)
        return plan->deadline;
    double time = (double)(problem->budget - plan->totals.cost) / walk->prices.rate / problem->cpus;
    return tsma_min(plan->deadline,
                    plan->totals.length - (tsma_ticks)fmin(time, (double)plan->totals.length / 8));
}

void tsma_refine(tsma_job *job, tsma_solution *solution, int64_t until) {
    tsma_room *room = job->room;
    tsma_walk *walk = &room->walk;
    tsma_room_enter(job, solution);
    if (room->window && wants_sweep(walk)) {
        int64_t work = (int64_t)(SWEEP_SHARE * (double)(until - job->meter.spent));
        tsma_sweep(walk, room->window, aim_of(walk), work, solution);
        tsma_room_enter(job, solution);
        tsma_plan_measure(&walk->plan);
        tsma_job_consider(job, &walk->plan.solution);
    }
    solution->measure.violation = INFINITY;
    tsma_tabu_search(walk, until, solution);
}
