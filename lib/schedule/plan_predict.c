/* What a move would do. */
#include "schedule/plan.h"

/* The longest path over a task's links on one side once it is flipped. `spared` gains the time that
 * neighbours in software would no longer spend on it. */
static tsma_ticks path_across(const tsma_plan *plan, const tsma_adjacency *adjacency,
                              const tsma_ticks *path, int32_t task, tsma_ticks *time,
                              tsma_ticks *spared) {
    const uint8_t *side = plan->solution.side;
    tsma_ticks longest = 0;
    for (int32_t i = adjacency->first[task]; i < adjacency->first[task + 1]; i++) {
        const tsma_link *link = &adjacency->links[i];
        bool crosses = side[link->task] == side[task];
        tsma_ticks change = crosses ? link->far : 0;
        if (plan->problem->comm == TSMA_COMM_CROSSING) {
            change = crosses ? link->far : -link->far;
            *time += crosses ? link->near : 0;
            *spared += !crosses && side[task] == TSMA_SIDE_HARDWARE ? link->far : 0;
        }
        longest = tsma_max(longest, path[link->task] + change);
    }
    return longest;
}

tsma_reach tsma_plan_reach_across(const tsma_plan *plan, int32_t task) {
    const tsma_problem *problem = plan->problem;
    tsma_ticks time = problem->time[!plan->solution.side[task]][task], before = 0, behind = 0;
    tsma_ticks ready = path_across(plan, &problem->predecessors, plan->head, task, &time, &before);
    tsma_ticks after = path_across(plan, &problem->successors, plan->tail, task, &time, &behind);
    /* What is spared shortens a busy CPU's head and tail; here the rest moves up instead. */
    return (tsma_reach){tsma_max(ready, problem->release[task]) + before, time - before - behind,
                        tsma_max(after, plan->margin[task]) + behind};
}

tsma_ticks tsma_plan_shortest(tsma_plan *plan, tsma_reach reach) {
    plan->work += 20 + plan->totals.place_count / 4;
    return reach.time + plan->kernels->shortest(plan->place_head, plan->place_tail,
                                                plan->totals.place_count, reach.ready, reach.after);
}

int32_t tsma_plan_pick_place(tsma_plan *plan, tsma_reach reach, tsma_ticks length,
                             tsma_random *random) {
    int32_t *places = plan->carried;
    int32_t count =
        plan->kernels->within(plan->place_head, plan->place_tail, plan->totals.place_count,
                              reach.ready, reach.after, length - reach.time, places);
    plan->work += 20 + 3 * (int64_t)plan->totals.place_count / 2;
    return places[tsma_random_below(random, count)];
}
