#include "bound/knapsack.h"

void tsma_knapsack_allocate(tsma_knapsack *knapsack, const tsma_problem *problem,
                            tsma_arena *arena) {
    TSMA_TAKE(arena, knapsack->items, problem->task_count);
    TSMA_TAKE(arena, knapsack->scratch, problem->task_count);
}

static tsma_ticks term(const tsma_region *region, int32_t sum, int32_t task, int side) {
    if (sum == TSMA_SUM_COST)
        return region->problem->cost[side][task];
    if (sum == TSMA_SUM_LOAD)
        return side == TSMA_SW ? region->duration[task].on[TSMA_SW] : 0;
    return side == TSMA_HW ? region->problem->limits[sum].use[task] : 0;
}

/* What the sum gains if a free task moves from software to hardware. */
static tsma_ticks change(const tsma_region *region, int32_t sum, int32_t task) {
    return term(region, sum, task, TSMA_HW) - term(region, sum, task, TSMA_SW);
}

static tsma_ticks magnitude(tsma_ticks ticks) {
    return ticks < 0 ? -ticks : ticks;
}

/* Every task starts on its lighter side; then the best savings for their weight are taken. */
tsma_ticks tsma_knapsack_bound(tsma_knapsack *knapsack, const tsma_region *region, int32_t value,
                               int32_t weight, tsma_ticks capacity) {
    tsma_ticks total = 0, room = capacity;
    int32_t count = 0;
    for (int32_t task = 0; task < region->problem->task_count; task++) {
        int side = region->side[task];
        if (side == TSMA_SIDE_ANY) {
            tsma_ticks dearer = change(region, value, task), heavier = change(region, weight, task);
            side = heavier != 0 ? heavier < 0 : dearer < 0;
            double ratio = heavier != 0 ? (double)dearer / (double)heavier : 0;
            if (ratio < 0)
                knapsack->items[count++] = (tsma_keyed){tsma_key_of(ratio), task};
        }
        total += term(region, value, task, side);
        room -= term(region, weight, task, side);
    }
    if (room < 0)
        return TSMA_UNLIMITED;
    tsma_sort(knapsack->items, knapsack->scratch, count);
    double doubt = (double)total * 0x1p-49; /* rounding can misorder nearly equal ratios */
    for (int32_t i = 0; i < count; i++) {
        tsma_ticks saving = magnitude(change(region, value, knapsack->items[i].index));
        tsma_ticks size = magnitude(change(region, weight, knapsack->items[i].index));
        if (size > room) {
            double part = (double)saving * ((double)room / (double)size);
            return tsma_max(0, total - (tsma_ticks)(part + doubt));
        }
        total -= saving;
        room -= size;
    }
    return total;
}

tsma_ticks tsma_least_in_software(const tsma_region *region, const tsma_sided *distance) {
    tsma_ticks least = TSMA_UNLIMITED;
    for (int32_t task = 0; task < region->problem->task_count; task++)
        if (region->side[task] != TSMA_HW)
            least = tsma_min(least, distance[task].on[TSMA_SW]);
    return least == TSMA_UNLIMITED ? 0 : least;
}

tsma_ticks tsma_most_load(const tsma_region *region) {
    tsma_ticks idle =
        tsma_least_in_software(region, region->head) + tsma_least_in_software(region, region->tail);
    tsma_ticks room = region->problem->cpus * tsma_max(0, region->deadline - idle);
    return tsma_min(room, TSMA_UNLIMITED - 1);
}
