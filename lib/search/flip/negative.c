/* Negative selection: a child that matches a bad solution is discarded before it is scheduled. */
#include "search/flip/operators.h"
#include "search/flip/room.h"

/* On a small graph every child can match, so the last of these is kept whatever it is. */
enum {
    MOST_ATTEMPTS = 8
};

static void pack(const tsma_problem *problem, const uint8_t *side, uint64_t *bits) {
    for (int32_t first = 0; first < problem->task_count; first += 64) {
        uint64_t word = 0;
        for (int32_t task = first; task < first + 64 && task < problem->task_count; task++)
            word = word << 1 | side[task];
        *bits++ = word;
    }
}

static bool is_within(const uint64_t *a, const uint64_t *b, int32_t words, int32_t distance) {
    for (int32_t word = 0; word < words; word++)
        for (uint64_t differing = a[word] ^ b[word]; differing; differing &= differing - 1)
            if (distance-- == 0)
                return false;
    return true;
}

static bool matches(tsma_job *job, const tsma_solution *child) {
    const tsma_negative_set *set = &((const tsma_flip_shared *)job->shared)->negatives;
    tsma_flip_room *room = job->room;
    int32_t distance = (int32_t)job->options->negative_distance;
    pack(job->problem, child->side, room->packed);
    tsma_meter_spend(&job->meter, job->problem->task_count + set->count * (3 + set->words / 4LL));
    for (int32_t i = 0; i < set->count; i++)
        if (is_within(room->packed, set->bits + (int64_t)i * set->words, set->words, distance))
            return true;
    return false;
}

void tsma_negative_breed(tsma_job *job, const tsma_solution *const parents[2],
                         tsma_solution *child) {
    int attempts = 0;
    do
        tsma_evolution_breed(job, parents, child);
    while (++attempts < MOST_ATTEMPTS && matches(job, child));
}

void tsma_negative_offer(void *shared, tsma_population *population, tsma_scorer *scorer,
                         const tsma_solution *trial) {
    tsma_negative_set *set = &((tsma_flip_shared *)shared)->negatives;
    const tsma_solution *loser = tsma_evolution_loser(population, scorer, trial);
    pack(population->problem, loser->side, set->bits + (int64_t)set->next * set->words);
    population->work += population->problem->task_count;
    set->next = (set->next + 1) % set->capacity;
    set->count += set->count < set->capacity;
    tsma_evolution_replace(population, loser, trial);
}
