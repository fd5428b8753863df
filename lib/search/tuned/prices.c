/* What tasks, time and resources are worth. */
#include "search/tuned/walk.h"

#include <math.h>

void tsma_prices_rank(tsma_prices *prices, const tsma_problem *problem, const uint8_t *fixed,
                      const tsma_ticks *weight) {
    prices->ranked_count = 0;
    for (int32_t task = 0; task < problem->task_count; task++) {
        double gain = (double)(problem->cost[TSMA_SIDE_HARDWARE][task] -
                               problem->cost[TSMA_SIDE_SOFTWARE][task]);
        for (int32_t i = 0; i < problem->limit_count; i++)
            gain += prices->resource[i] * (double)problem->limits[i].use[task];
        prices->gain[task] = gain;
        double ratio = gain / (weight[task] > 0 ? (double)weight[task] : 0.5);
        if (fixed[task] == TSMA_SIDE_ANY && gain > 0)
            prices->ranked[prices->ranked_count++] = (tsma_keyed){tsma_key_of(-ratio), task};
    }
    tsma_sort(prices->ranked, prices->scratch, prices->ranked_count);
}

/* The margin is where the ranking would end if it alone had filled the CPUs as full as they are. */
static void find_margin(tsma_walk *walk) {
    tsma_prices *prices = &walk->prices;
    const tsma_ticks *weight = walk->plan.weight;
    tsma_ticks load = 0;
    for (int32_t rank = 0; rank < prices->ranked_count; rank++)
        if (tsma_is_software(walk, prices->ranked[rank].index))
            load += weight[prices->ranked[rank].index];
    int32_t margin = 0;
    for (; margin + 1 < prices->ranked_count && load > 0; margin++)
        load -= weight[prices->ranked[margin].index];
    prices->margin = margin;

    double gain = 0, time = 0, count = 0;
    for (int32_t rank = margin > 3 ? margin - 3 : 0;
         rank < prices->ranked_count && rank < margin + 3; rank++) {
        gain += prices->gain[prices->ranked[rank].index];
        time += (double)tsma_max(weight[prices->ranked[rank].index], 1);
        count++;
    }
    if (count == 0) {
        gain = count = 1;
        time = 1 + (double)walk->plan.problem->horizon / walk->plan.problem->task_count;
    }
    prices->rate = gain / time;
    prices->typical = gain / count;
}

static void price_tasks(tsma_walk *walk) {
    tsma_plan *plan = &walk->plan;
    tsma_prices_rank(&walk->prices, plan->problem, walk->fixed, plan->weight);
    find_margin(walk);
    plan->work += (10 + 2 * plan->problem->limit_count) * (int64_t)plan->problem->task_count +
                  80 * (int64_t)walk->prices.ranked_count;
}

double tsma_fair_price(const tsma_problem *problem, const tsma_limit *limit) {
    tsma_ticks cost = 1, use = 1;
    for (int32_t task = 0; task < problem->task_count; task++) {
        cost += problem->cost[TSMA_SIDE_HARDWARE][task];
        use += limit->use[task];
    }
    return (double)cost / (double)use;
}

void tsma_walk_price(tsma_walk *walk) {
    const tsma_problem *problem = walk->plan.problem;
    for (int32_t i = 0; i < problem->limit_count; i++) {
        const tsma_limit *limit = &problem->limits[i];
        walk->prices.fair[i] = tsma_fair_price(problem, limit);
        bool binds = (double)walk->plan.use[i] > 0.9 * (double)limit->capacity;
        walk->prices.resource[i] =
            ldexp(walk->prices.fair[i], binds ? tsma_random_below(walk->random, 8) - 5 : -10);
    }
    price_tasks(walk);
}

void tsma_walk_reprice(tsma_walk *walk) {
    const tsma_problem *problem = walk->plan.problem;
    tsma_prices *prices = &walk->prices;
    for (int32_t i = 0; i < problem->limit_count; i++) {
        double price = prices->resource[i], fair = prices->fair[i];
        if (walk->plan.use[i] > problem->limits[i].capacity)
            prices->resource[i] = fmin(fmax(1.5 * price, fair / 32), 1e6 * fair);
        else
            prices->resource[i] = 0.8 * price;
    }
    price_tasks(walk);
}

double tsma_walk_priced_cost(const tsma_walk *walk) {
    const tsma_plan *plan = &walk->plan;
    double cost = (double)plan->totals.cost;
    for (int32_t i = 0; i < plan->problem->limit_count; i++)
        cost += 2 * walk->prices.resource[i] *
                (double)tsma_max(plan->use[i] - plan->problem->limits[i].capacity, 0);
    return cost;
}
