/* Crossover in time: a stretch of one parent's schedule is spliced into the other's.
 *
 * Each task keeps the side and the CPU that it has in the parent from which it is taken, so sides
 * on which the parents agree are kept. The order stays topological, because each parent's tasks
 * are taken in its own order. */
#include "search/tuned/room.h"

#include <string.h>

static int32_t inherit(const tsma_solution *parent, int32_t taken, int32_t until, uint8_t *has,
                       tsma_solution *child) {
    for (const int32_t *next = parent->order; taken < until; next++) {
        if (has[*next])
            continue;
        has[*next] = 1;
        child->order[taken++] = *next;
        child->side[*next] = parent->side[*next];
        child->cpu[*next] = parent->cpu[*next];
    }
    return taken;
}

void tsma_splice(tsma_job *job, const tsma_solution *const parents[2], tsma_solution *child) {
    uint8_t *has = ((tsma_room *)job->room)->flags;
    int32_t count = job->problem->task_count;
    int32_t first = tsma_random_below(&job->random, count), second = count;
    if (tsma_random_chance(&job->random, 0.5))
        second = first + 1 + tsma_random_below(&job->random, count - first);
    memset(has, 0, (size_t)count);
    int32_t taken = inherit(parents[0], 0, first, has, child);
    taken = inherit(parents[1], taken, second, has, child);
    inherit(parents[0], taken, count, has, child);
    tsma_meter_spend(&job->meter, 10 * (int64_t)count);
}
