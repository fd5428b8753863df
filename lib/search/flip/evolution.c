/* The plain evolutionary algorithm: tournaments, crossover, mutation, and the worst one leaves. */
#include "search/flip/operators.h"

#include <string.h>

enum {
    SCORE_WORK = 8
};

static const tsma_solution *tournament(tsma_job *job, const tsma_population *population) {
    const tsma_solution *winner = NULL;
    double least = INFINITY;
    int32_t size = (int32_t)job->options->tournament_size;
    for (int32_t round = 0; round < size; round++) {
        const tsma_solution *entrant =
            &population->members[tsma_random_below(&job->random, population->count)];
        double score = tsma_score(&job->scorer, &entrant->measure);
        if (!winner || score < least) {
            winner = entrant;
            least = score;
        }
    }
    tsma_meter_spend(&job->meter, (int64_t)size * SCORE_WORK);
    return winner;
}

void tsma_evolution_select(tsma_job *job, const tsma_population *population,
                           const tsma_solution *parents[2]) {
    parents[0] = parents[1] = tournament(job, population);
    if (tsma_random_chance(&job->random, job->options->crossover_rate))
        parents[1] = tournament(job, population);
}

void tsma_evolution_breed(tsma_job *job, const tsma_solution *const parents[2],
                          tsma_solution *child) {
    tsma_flip_cross(job, parents, child);
    tsma_random random = job->random;
    double rate = job->options->mutation_rate;
    for (int32_t task = 0; task < job->problem->task_count; task++)
        if (tsma_random_chance(&random, rate) && job->fixed[task] == TSMA_SIDE_ANY)
            child->side[task] ^= 1;
    job->random = random;
    tsma_meter_spend(&job->meter, 3 * (int64_t)job->problem->task_count);
}

static bool is_repeat(const tsma_problem *problem, const tsma_solution *a, const tsma_solution *b) {
    return a->measure.cost == b->measure.cost && a->measure.makespan == b->measure.makespan &&
           memcmp(a->side, b->side, (size_t)problem->task_count) == 0;
}

const tsma_solution *tsma_evolution_loser(tsma_population *population, tsma_scorer *scorer,
                                          const tsma_solution *trial) {
    const tsma_solution *loser = trial;
    double worst = tsma_score(scorer, &trial->measure);
    population->work += (int64_t)population->count * SCORE_WORK;
    for (int32_t i = 0; i < population->count; i++) {
        const tsma_solution *member = &population->members[i];
        if (is_repeat(population->problem, member, trial))
            return trial;
        /* A trial that ties stays, so that the population can drift across a plateau. */
        double score = tsma_score(scorer, &member->measure);
        if (score >= worst) {
            loser = member;
            worst = score;
        }
    }
    return loser;
}

void tsma_evolution_replace(tsma_population *population, const tsma_solution *loser,
                            const tsma_solution *trial) {
    if (loser != trial)
        tsma_solution_copy(&population->members[loser - population->members], trial,
                           population->problem);
}

void tsma_evolution_offer(void *shared, tsma_population *population, tsma_scorer *scorer,
                          const tsma_solution *trial) {
    (void)shared;
    tsma_evolution_replace(population, tsma_evolution_loser(population, scorer, trial), trial);
}
