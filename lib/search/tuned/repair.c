/* Bringing a late plan back within its deadline at the least loss. */
#include "search/tuned/walk.h"

#include <math.h>

typedef struct choice {
    int32_t task;
    double loss;
} choice;

/* What a flip loses, given the length that it leaves: what is still late will cost another flip,
 * and what is to spare may be filled. A tabu flip is a last resort. */
static void weigh(const tsma_walk *walk, choice *best, int32_t task, double loss,
                  tsma_ticks length) {
    const tsma_prices *prices = &walk->prices;
    double late = (double)(length - walk->plan.deadline) * prices->rate;
    loss += late > 0 ? late + prices->typical * (1 - walk->thrift) * 0.5 : late * walk->thrift;
    if (loss < best->loss && tsma_is_tabu(walk, task))
        loss += 1e6 * prices->typical;
    if (loss < best->loss)
        *best = (choice){task, loss};
}

/* Marks each position in the order that a late path passes by: ejecting the task there cannot by
 * itself put the plan on time. */
static void mark_bypassed(tsma_walk *walk) {
    const tsma_plan *plan = &walk->plan;
    const tsma_problem *problem = plan->problem;
    const tsma_adjacency *in = &problem->predecessors;
    uint8_t *bypassed = walk->bypassed;
    int32_t count = problem->task_count, reach = count;
    /* Backwards: `reach` is the first position after the earliest start of a late arc so far. */
    int32_t first_exit = count;
    for (int32_t position = count; position-- > 0;) {
        int32_t task = plan->solution.order[position];
        bypassed[position] = reach <= position;
        tsma_ticks room = plan->deadline - plan->tail[task];
        if (plan->head[task] + plan->margin[task] > plan->deadline)
            first_exit = position;
        if (plan->ready[task] <= room)
            continue;
        if (problem->release[task] > room)
            reach = 0;
        for (int32_t i = in->first[task]; i < in->first[task + 1]; i++) {
            int32_t from = in->links[i].task;
            if (plan->head[from] > room && plan->position[from] < reach)
                reach = plan->position[from] + 1;
        }
    }
    for (int32_t position = first_exit + 1; position < count; position++)
        bypassed[position] = 1;
    walk->plan.work += count * plan->wiring->work_per_task;
}

static void weigh_ejections(tsma_walk *walk, choice *best) {
    tsma_plan *plan = &walk->plan;
    tsma_ticks length = plan->totals.length;
    bool careful = tsma_random_chance(walk->random, 0.5);
    if (careful)
        mark_bypassed(walk);
    for (int32_t place = 1; place < plan->totals.place_count; place++) {
        int32_t task = plan->line[place];
        if (task >= plan->problem->task_count || !tsma_plan_is_critical(plan, task) ||
            !tsma_can_flip(walk, task))
            continue;
        tsma_reach reach = tsma_plan_reach_flipped(plan, task);
        tsma_ticks left =
            tsma_max(length - plan->weight[task], reach.ready + reach.time + reach.after);
        if (left >= length)
            continue;
        if (careful && walk->bypassed[plan->position[task]])
            left = tsma_max(left, (length + plan->deadline + 1) / 2);
        weigh(walk, best, task, tsma_noisy_gain(walk, task), left);
    }
    plan->work +=
        (plan->problem->comm == TSMA_COMM_SHARED ? 6 : 30) * (int64_t)plan->totals.place_count;
}

/* Software can be the faster side, by itself or by the communication that it spares. */
static void weigh_insertions(tsma_walk *walk, choice *best) {
    tsma_plan *plan = &walk->plan;
    tsma_ticks length = plan->totals.length;
    for (int32_t task = 0; task < plan->problem->task_count; task++) {
        if (!tsma_plan_is_critical(plan, task) || tsma_is_software(walk, task) ||
            !tsma_can_flip(walk, task))
            continue;
        tsma_reach reach = tsma_plan_reach_flipped(plan, task);
        if (reach.ready + reach.time + reach.after >= length)
            continue;
        tsma_ticks left = tsma_plan_shortest(plan, reach);
        if (left < length)
            weigh(walk, best, task, -tsma_noisy_gain(walk, task), left);
    }
    plan->work += 2 * (int64_t)plan->problem->task_count;
}

void tsma_repair(tsma_walk *walk) {
    tsma_plan *plan = &walk->plan;
    for (int regrets = 0; regrets < 3;) {
        tsma_reorder(walk, plan->deadline);
        if (tsma_plan_excess(plan) == 0 || tsma_walk_overrun(walk))
            return;
        choice best = {-1, INFINITY};
        weigh_ejections(walk, &best);
        if (best.task < 0 || tsma_is_tabu(walk, best.task) || tsma_random_chance(walk->random, 0.1))
            weigh_insertions(walk, &best);
        if (best.task < 0)
            return;
        regrets += tsma_is_tabu(walk, best.task);
        tsma_walk_flip(walk, best.task);
    }
}
