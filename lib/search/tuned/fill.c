/* Using the time that is to spare. */
#include "search/tuned/walk.h"

#include <math.h>

/* Lists the places that have room for the lightest of the tasks, and returns their number. */
static int32_t open_places(tsma_walk *walk, int32_t task_count) {
    tsma_plan *plan = &walk->plan;
    tsma_ticks lightest = TSMA_UNLIMITED;
    for (int32_t i = 0; i < task_count; i++)
        lightest = tsma_min(lightest, plan->weight[walk->tasks[i]]);
    int32_t *places = walk->tasks + task_count;
    int32_t count =
        plan->kernels->within(plan->place_head, plan->place_tail, plan->totals.place_count, 0, 0,
                              plan->deadline - lightest, places);
    for (int32_t i = 0; i < count; i++) {
        walk->open_head[i] = plan->place_head[places[i]];
        walk->open_tail[i] = plan->place_tail[places[i]];
    }
    plan->work += task_count + 2 * (int64_t)plan->totals.place_count;
    return count;
}

/* A tabu task may still go in if that makes the best solution yet. */
static bool is_admissible(const tsma_walk *walk, int32_t task) {
    if (!tsma_is_tabu(walk, task))
        return true;
    return (double)walk->plan.totals.cost - walk->prices.gain[task] < walk->aspiration;
}

/* The task that gains most and fits, or -1. Only a task that would be the best so far is tried. */
static int32_t best_fit(tsma_walk *walk) {
    tsma_plan *plan = &walk->plan;
    const tsma_sieve sieve = {plan->solution.side,
                              plan->ready,
                              plan->weight,
                              plan->after,
                              plan->problem->task_count,
                              0,
                              0,
                              plan->deadline,
                              plan->deadline - plan->totals.loosest};
    int32_t count = plan->kernels->sift(&sieve, walk->tasks), best = -1;
    plan->work += 20 + sieve.count / 2 + 4 * (int64_t)count;
    if (count == 0)
        return -1;
    int32_t places = open_places(walk, count);
    double rate = walk->thrift * walk->prices.rate, most = -INFINITY;
    for (int32_t i = 0; i < count; i++) {
        if (plan->work > TSMA_POLL_INTERVAL && tsma_walk_overrun(walk))
            return -1;
        int32_t task = walk->tasks[i];
        double gain = tsma_noisy_gain(walk, task) - rate * (double)plan->weight[task];
        if (gain <= most || walk->prices.gain[task] <= 0 || !tsma_can_flip(walk, task) ||
            !is_admissible(walk, task))
            continue;
        tsma_reach reach = tsma_plan_reach_flipped(plan, task);
        plan->work += 15 + places / 4;
        if (reach.time + plan->kernels->shortest(walk->open_head, walk->open_tail, places,
                                                 reach.ready, reach.after) <=
            plan->deadline) {
            best = task;
            most = gain;
        }
    }
    return best;
}

void tsma_fill(tsma_walk *walk) {
    tsma_plan *plan = &walk->plan;
    while (!walk->blind && tsma_plan_excess(plan) == 0) {
        int32_t task = best_fit(walk);
        if (task < 0 || tsma_walk_overrun(walk))
            return;
        tsma_walk_flip(walk, task);
        /* Only under the crossing model can the prediction be wrong. */
        if (tsma_plan_excess(plan) > 0) {
            tsma_walk_flip(walk, task);
            return;
        }
    }
}
