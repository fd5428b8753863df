#include "search/job.h"

bool tsma_job_consider(tsma_job *job, tsma_solution *solution) {
    tsma_apply_fitness(&job->scorer, job->problem, solution->side, &solution->measure);
    if (job->scorer.failure)
        job->meter.interrupted = true;
    if (job->scorer.failure || !tsma_measure_better(&solution->measure, &job->best.measure))
        return false;
    tsma_solution_copy(&job->best, solution, job->problem);
    job->improved = true;
    if (solution->measure.violation == 0) {
        job->scorer.incumbent = solution->measure.objective;
        if (solution->measure.objective <= job->good_enough)
            job->meter.interrupted = true;
    }
    return true;
}
