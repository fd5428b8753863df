/* Two tasks trade places. That shifts what lies between them by the difference of their times, so
 * it can close gaps that are too small for any one task. */
#include "search/tuned/walk.h"

enum {
    TRIES = 6
};

/* The longest path through a task in the place of another, but for the time that it takes more. */
static tsma_ticks length_instead(const tsma_plan *plan, int32_t comer, int32_t leaver) {
    return tsma_max(plan->ready[comer], plan->head[plan->before[leaver]]) +
           tsma_min(plan->duration[comer], plan->duration[leaver]) +
           tsma_max(plan->after[comer], plan->tail[plan->behind[leaver]]);
}

/* A task whose place this one could take, or -1. A `relieving` one is shorter, and has slack. */
static int32_t pick_partner(tsma_walk *walk, int32_t task, bool relieving) {
    tsma_plan *plan = &walk->plan;
    tsma_ticks length = plan->totals.length + plan->duration[task] / 10;
    int32_t count = 0;
    for (int32_t place = 1; place < plan->totals.place_count; place++) {
        int32_t other = plan->line[place];
        if (other >= plan->problem->task_count || other == task)
            continue;
        bool fits = tsma_max(length_instead(plan, task, other),
                             length_instead(plan, other, task)) <= length;
        bool relieves =
            (plan->duration[other] < plan->duration[task]) > tsma_plan_is_critical(plan, other);
        walk->tasks[count] = other;
        count += fits & (relieves >= relieving);
    }
    plan->work += 8 * (int64_t)plan->totals.place_count;
    return count > 0 ? walk->tasks[tsma_random_below(walk->random, count)] : -1;
}

bool tsma_swap(tsma_walk *walk) {
    tsma_plan *plan = &walk->plan;
    bool relieving = tsma_random_chance(walk->random, 0.5);
    for (int tries = 0; tries < TRIES; tries++) {
        int32_t task = tsma_any_on_cpu(walk);
        if (task < 0 || (relieving && !tsma_plan_is_critical(plan, task)))
            continue;
        int32_t other = pick_partner(walk, task, relieving);
        if (other < 0)
            continue;
        tsma_plan_lift(plan, task);
        tsma_plan_put(plan, task, tsma_plan_place_before(plan, other));
        tsma_reinsert(walk, other, 0);
        return true;
    }
    return false;
}
