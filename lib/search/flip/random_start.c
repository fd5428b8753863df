/* A new member: each free task takes either side with equal chance. */
#include "search/flip/operators.h"

void tsma_flip_random_start(tsma_job *job, tsma_solution *member) {
    for (int32_t task = 0; task < job->problem->task_count; task++) {
        bool free = job->fixed[task] == TSMA_SIDE_ANY;
        member->side[task] = free ? (uint8_t)tsma_random_below(&job->random, 2) : job->fixed[task];
    }
    tsma_meter_spend(&job->meter, 3 * (int64_t)job->problem->task_count);
}
