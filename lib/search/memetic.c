/* The frame that every preset shares. */
#include "search/run.h"

static void sketch(const tsma_run *run, tsma_berth *berth) {
    run->method->sketch(&berth->job, &berth->trial);
}

static void found_member(const tsma_run *run, tsma_berth *berth) {
    const tsma_solution *start = run->brief->start;
    int32_t member = run->population.count + berth->number;
    if (start && member == 0)
        tsma_solution_copy(&berth->trial, start, run->problem);
    else if (run->method->sketch && member == (start ? 1 : 0))
        tsma_solution_copy(&berth->trial, run->best, run->problem);
    else
        run->method->seed(&berth->job, &berth->trial);
    run->method->improve(&berth->job, &berth->trial);
}

static void breed_child(const tsma_run *run, tsma_berth *berth) {
    const tsma_method *method = run->method;
    tsma_job *job = &berth->job;
    tsma_solution *child = &berth->trial;
    if (berth->number == 0 && run->has_suggestion) {
        method->adopt(job, run->suggestion, child);
    } else {
        const tsma_solution *parents[2];
        if (method->select)
            method->select(job, &run->population, parents);
        else
            tsma_pick_parents(&run->population, &job->random, parents);
        method->cross(job, parents, child);
    }
    method->improve(job, child);
    if (method->relink && run->options.relinking && !tsma_meter_exhausted(&job->meter) &&
        tsma_distance(run->problem, child, tsma_job_best(job)) > 0)
        method->relink(job, child);
}

static void breed_and_offer(tsma_run *run, int count, tsma_breed_fn breed) {
    tsma_population *population = &run->population;
    tsma_run_batch(run, count, breed);
    if (run->method->restlessness)
        population->diversity_weight =
            run->options.diversity_weight *
            run->method->restlessness(run->standing.generations - run->last_improvement);
    for (tsma_berth *berth = run->berths; berth < run->berths + count && !run->halt; berth++) {
        if (!berth->ran)
            continue;
        if (run->method->offer && population->count == population->capacity)
            run->method->offer(run->shared, population, &run->scorer, &berth->trial);
        else
            tsma_population_offer(population, &run->scorer, &berth->trial);
    }
    run->standing.work += population->work;
    population->work = 0;
}

static void evolve(tsma_run *run) {
    const tsma_population *population = &run->population;
    int offspring = (int)run->options.offspring;
    tsma_run_open(run);
    if (run->method->sketch && !tsma_run_should_stop(run))
        tsma_run_batch(run, 1, sketch);
    tsma_run_bound(run);
    if (tsma_run_should_stop(run) || !tsma_run_start_threads(run))
        return;
    tsma_run_start_proof(run);
    while (!tsma_run_should_stop(run)) {
        int vacancies = population->capacity - population->count;
        if (vacancies > 0) {
            breed_and_offer(run, vacancies < offspring ? vacancies : offspring, found_member);
        } else {
            run->standing.generations++;
            breed_and_offer(run, offspring, breed_child);
        }
    }
}

tsma_status tsma_search(const tsma_brief *brief, tsma_solution *best, tsma_standing *standing,
                        tsma_error *error) {
    tsma_run run = {0};
    if (tsma_run_prepare(&run, brief, best)) {
        evolve(&run);
        tsma_run_report_last(&run);
    }
    *standing = run.standing;
    tsma_run_release(&run);
    if (run.status == TSMA_ERROR_MEMORY)
        return tsma_fail_memory(error);
    return run.status == TSMA_OK ? TSMA_OK : TSMA_FAIL(error, run.status, "%s", run.failure);
}
