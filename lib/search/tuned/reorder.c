/* Shortening the critical path by the CPUs' order alone. */
#include "search/tuned/walk.h"

void tsma_reinsert(tsma_walk *walk, int32_t task, tsma_ticks length) {
    tsma_plan *plan = &walk->plan;
    tsma_plan_lift(plan, task);
    tsma_plan_refresh(plan);
    tsma_reach reach = tsma_plan_reach(plan, task);
    length = tsma_max(length, tsma_plan_shortest(plan, reach));
    tsma_plan_put(plan, task, tsma_plan_pick_place(plan, reach, length, walk->random));
    tsma_plan_refresh(plan);
}

/* A block is a run of critical tasks with no gap between them. It can only get shorter by losing a
 * task, or by starting sooner or ending later with one of its other tasks. This lists the tasks
 * that could use at least `wanted` of the gap on one side; the other side is its mirror image. */
static int32_t list_movers(const tsma_plan *plan, int32_t step, tsma_ticks wanted,
                           int32_t *movers) {
    const tsma_ticks *near = step > 0 ? plan->place_head : plan->place_tail;
    const tsma_ticks *far = step > 0 ? plan->place_tail : plan->place_head;
    const tsma_ticks *by_arcs = step > 0 ? plan->ready : plan->after;
    const int32_t *next = plan->line + (step > 0);
    int32_t places = plan->totals.place_count, tasks = plan->problem->task_count, count = 0;
    tsma_ticks length = plan->totals.length, latest = -1;
    for (int32_t i = 0, place = step > 0 ? 0 : places - 1; i < places; i++, place += step) {
        int32_t task = next[place];
        if (task >= tasks) {
            latest = -1;
        } else if (near[place] + far[place] < length) {
            bool opens =
                by_arcs[task] + far[place] == length && near[place] + wanted <= by_arcs[task];
            latest = opens ? by_arcs[task] - wanted : -1;
        } else {
            movers[count] = task;
            count += by_arcs[task] <= latest;
        }
    }
    return count;
}

/* With several CPUs, a critical task can also leave for a gap elsewhere. */
static int32_t list_leavers(tsma_walk *walk, int32_t *movers) {
    tsma_plan *plan = &walk->plan;
    int32_t count = 0;
    for (int tries = 0; tries < 16 && count < 2; tries++) {
        int32_t task = plan->line[tsma_random_below(walk->random, plan->totals.place_count)];
        if (task < plan->problem->task_count && tsma_plan_is_critical(plan, task) &&
            tsma_plan_shortest(plan, tsma_plan_reach(plan, task)) < plan->totals.length)
            movers[count++] = task;
    }
    return count;
}

void tsma_reorder(tsma_walk *walk, tsma_ticks enough) {
    tsma_plan *plan = &walk->plan;
    for (tsma_ticks length = TSMA_UNLIMITED;
         enough < plan->totals.length && plan->totals.length < length;) {
        length = plan->totals.length;
        tsma_ticks wanted = enough > 0 ? (length - enough + 1) / 2 : 1;
        int32_t count = list_movers(plan, 1, wanted, walk->tasks);
        count += list_movers(plan, -1, wanted, walk->tasks + count);
        if (plan->problem->cpus > 1)
            count += list_leavers(walk, walk->tasks + count);
        plan->work += 4 * (int64_t)plan->totals.place_count;
        if (count == 0 || tsma_walk_overrun(walk))
            return;
        tsma_reinsert(walk, walk->tasks[tsma_random_below(walk->random, count)], 0);
    }
}
