#include "schedule/wiring.h"

void tsma_wiring_allocate(tsma_wiring *wiring, int32_t task_count, tsma_arena *arena) {
    TSMA_TAKE(arena, wiring->predecessors, task_count);
    TSMA_TAKE(arena, wiring->successors, task_count);
    TSMA_TAKE(arena, wiring->entries, task_count);
}

/* Returns the work that a pass spends on this task beyond the usual. */
static int64_t build_fan(tsma_fan *fan, const tsma_problem *problem,
                         const tsma_adjacency *adjacency, int32_t task) {
    int32_t first = adjacency->first[task], degree = adjacency->first[task + 1] - first;
    for (int32_t i = 0; i < TSMA_FAN; i++)
        fan->task[i] = i < degree ? adjacency->links[first + i].task : problem->task_count;
    if (degree <= TSMA_FAN && (degree == 0 || problem->comm != TSMA_COMM_DELAY))
        return 0;
    fan->task[0] = -1;
    return 4 + degree;
}

void tsma_wiring_build(tsma_wiring *wiring, const tsma_problem *problem) {
    int32_t count = problem->task_count;
    int64_t extra = 0;
    wiring->entry_count = 0;
    for (int32_t task = 0; task < count; task++) {
        extra += build_fan(&wiring->predecessors[task], problem, &problem->predecessors, task);
        extra += build_fan(&wiring->successors[task], problem, &problem->successors, task);
        if (wiring->predecessors[task].task[0] == count || problem->release[task] > 0)
            wiring->entries[wiring->entry_count++] = task;
    }
    /* Larger graphs fall out of the caches. */
    int64_t misses = count > 30000 ? 5 : count > 3000 ? 2 : 1;
    wiring->work_per_task = (5 + extra / (2 * (int64_t)count)) * misses;
}
