/* Keeping the best that a walk meets. */
#include "search/tuned/walk.h"

#include <math.h>

static bool record_window(tsma_walk *walk, tsma_solution *outcome) {
    tsma_plan *plan = &walk->plan;
    plan->solution.measure =
        tsma_measure_from(plan->problem, plan->totals.cost, plan->totals.length, 0, plan->use);
    if (!tsma_measure_better(&plan->solution.measure, &outcome->measure))
        return false;
    tsma_solution_copy(outcome, &plan->solution, plan->problem);
    return true;
}

bool tsma_walk_record(tsma_walk *walk, tsma_solution *outcome) {
    tsma_plan *plan = &walk->plan;
    tsma_job *job = walk->job;
    if (!walk->whole)
        return record_window(walk, outcome);
    tsma_plan_measure(plan);
    tsma_job_consider(job, &plan->solution);
    plan->work += walk->blind ? 100 + plan->problem->task_count : 20;
    if (outcome->measure.violation != INFINITY) {
        double score = tsma_score(&job->scorer, &plan->solution.measure);
        double kept = tsma_score(&job->scorer, &outcome->measure);
        if (score > kept ||
            (score == kept && !tsma_measure_better(&plan->solution.measure, &outcome->measure)))
            return false;
    }
    tsma_solution_copy(outcome, &plan->solution, plan->problem);
    plan->work += plan->problem->task_count / 2;
    return true;
}
