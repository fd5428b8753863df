/* The random changes with which a step begins. */
#include "search/tuned/walk.h"

#include <math.h>

/* From 1 to about `most`, evenly on a logarithmic scale. */
static int32_t some_size(tsma_walk *walk, int32_t most) {
    int32_t bits = 1;
    while (most >> bits)
        bits++;
    return 1 << tsma_random_below(walk->random, bits);
}

static double reduced_gain(const tsma_walk *walk, int32_t task) {
    return walk->prices.gain[task] - walk->prices.rate * (double)walk->plan.weight[task];
}

static bool is_movable(const tsma_walk *walk, int32_t task) {
    return tsma_can_flip(walk, task) && !tsma_is_tabu(walk, task);
}

/* Puts in the hardware task that has most to gain, of a few that could fit at all. `by_place` asks
 * only that it can start and end between `head` and `tail`, and charges for the wait there. */
static bool force_in(tsma_walk *walk, tsma_ticks head, tsma_ticks tail, tsma_ticks length,
                     bool by_place) {
    tsma_plan *plan = &walk->plan;
    const tsma_sieve sieve = {plan->solution.side,
                              plan->ready,
                              by_place ? walk->zeros : plan->weight,
                              plan->after,
                              plan->problem->task_count,
                              head,
                              tail,
                              length,
                              TSMA_UNLIMITED};
    int32_t count = plan->kernels->sift(&sieve, walk->tasks), best = -1;
    double most = -INFINITY;
    int32_t size = count ? some_size(walk, count / 2) : 0;
    for (int32_t tries = 4 * size; size > 0 && tries > 0; tries--) {
        int32_t task = walk->tasks[tsma_random_below(walk->random, count)];
        plan->work += 8;
        if (!is_movable(walk, task))
            continue;
        size--;
        double gain = reduced_gain(walk, task);
        if (by_place)
            gain -= walk->prices.rate *
                    (double)(tsma_max(plan->ready[task], head) + tsma_max(plan->after[task], tail));
        if (gain > most) {
            most = gain;
            best = task;
        }
    }
    plan->work += 20 + sieve.count / 2;
    if (best >= 0)
        tsma_walk_flip(walk, best);
    return best >= 0;
}

static bool insert_any(tsma_walk *walk) {
    tsma_ticks stretch = (tsma_ticks)(walk->prices.typical / walk->prices.rate);
    return force_in(walk, 0, 0, walk->plan.deadline + stretch, false);
}

/* Puts in a task that can use time in which a CPU now waits. */
static bool insert_in_gap(tsma_walk *walk) {
    tsma_plan *plan = &walk->plan;
    if (plan->totals.loosest >= plan->totals.length)
        return false;
    tsma_reach nothing = {0, 0, 0};
    int32_t place = tsma_plan_pick_place(plan, nothing, plan->totals.length - 1, walk->random);
    return force_in(walk, plan->place_head[place], plan->place_tail[place], plan->totals.length - 1,
                    true);
}

/* Takes out a task that has little to gain, and sometimes its neighbours on the CPU. */
static bool eject_some(tsma_walk *walk) {
    tsma_plan *plan = &walk->plan;
    int32_t worst = -1;
    for (int32_t size = 1 + some_size(walk, plan->totals.place_count / 2); size > 0; size--) {
        int32_t task = tsma_any_on_cpu(walk);
        plan->work += 8;
        if (task >= 0 && is_movable(walk, task) &&
            (worst < 0 || reduced_gain(walk, task) < reduced_gain(walk, worst)))
            worst = task;
    }
    if (worst < 0)
        return false;
    const int32_t *next = tsma_random_chance(walk->random, 0.5) ? plan->before : plan->behind;
    do {
        int32_t neighbour = next[worst];
        if (is_movable(walk, worst))
            tsma_walk_eject(walk, worst);
        worst = neighbour;
    } while (worst < plan->problem->task_count && tsma_random_chance(walk->random, 0.3));
    tsma_plan_refresh(plan);
    return true;
}

/* Changes the order, mostly without harm, to open other gaps. */
static bool shift(tsma_walk *walk) {
    int32_t task = tsma_any_on_cpu(walk);
    if (task < 0)
        return false;
    tsma_ticks length = walk->plan.totals.length;
    if (tsma_random_chance(walk->random, 0.3))
        length += (tsma_ticks)(tsma_random_unit(walk->random) * (double)walk->plan.duration[task]);
    tsma_reinsert(walk, task, length);
    return true;
}

/* Any task, or while the plan is late, any on a late path. */
static bool flip_any(tsma_walk *walk) {
    tsma_plan *plan = &walk->plan;
    int32_t count = 0;
    tsma_ticks least = tsma_plan_excess(plan) > 0 && tsma_random_chance(walk->random, 0.8)
                           ? plan->deadline + 1
                           : 0;
    for (int32_t task = 0; task < plan->problem->task_count; task++) {
        walk->tasks[count] = task;
        count += tsma_plan_through(plan, task) >= least && is_movable(walk, task);
    }
    plan->work += 3 * (int64_t)plan->problem->task_count;
    if (count > 0)
        tsma_walk_flip(walk, walk->tasks[tsma_random_below(walk->random, count)]);
    return count > 0;
}

void tsma_kick(tsma_walk *walk) {
    double dice = tsma_random_unit(walk->random);
    bool done;
    if (walk->blind || tsma_plan_excess(&walk->plan) > 0) {
        done = dice < 0.7 && flip_any(walk);
        if (dice < 0.2)
            flip_any(walk);
    } else if (dice < 0.3) {
        done = insert_any(walk);
    } else if (dice < 0.45) {
        done = insert_in_gap(walk);
    } else if (dice < 0.75) {
        done = eject_some(walk);
    } else {
        done = dice < 0.77 && flip_any(walk);
    }
    if (!done && !shift(walk))
        flip_any(walk);
}
