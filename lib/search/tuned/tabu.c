/* The tabu search: compound moves, of which those that lose too much are taken back. */
#include "search/tuned/walk.h"

#include <math.h>

enum {
    REPRICE_INTERVAL = 40
};

/* The chances, in each move, of an exchange and of shortening a plan that is on time. */
#define EXCHANGE_CHANCE 0.04
#define TIGHTEN_CHANCE 0.15
/* The greatest heat and overdraft, in tasks at the margin. A search halves each a few times. */
#define MOST_HEAT 0.4
#define MOST_OVERDRAFT 0.5

/* How good the search finds a plan: its excess outweighs any value. */
typedef struct height {
    double excess, value;
} height;

/* One search. Its temper is drawn at random, since no one setting suits all graphs. */
typedef struct search {
    tsma_walk *walk;
    tsma_solution *outcome;
    int64_t began, until;
    double thrift;        /* the share of time's price at which spare time is valued */
    double heat;          /* the loss that a move may bring at first, in units */
    double unit;          /* a usual difference in value */
    tsma_ticks overdraft; /* lateness up to this is no excess, but is paid for */
    double interest;      /* its price, as a multiple of time's */
    height here;
    int32_t exchanges; /* how many of the next moves are to be exchanges */
} search;

static double spare_worth(const tsma_walk *walk) {
    return (double)(walk->plan.deadline - walk->plan.totals.length) * walk->prices.rate;
}

static height height_of(const search *state) {
    const tsma_walk *walk = state->walk;
    const tsma_plan *plan = &walk->plan;
    if (walk->blind)
        return (height){plan->solution.measure.violation, plan->solution.measure.objective};
    double spare = spare_worth(walk);
    double credit =
        spare < 0 ? state->interest * spare : state->thrift * fmin(spare, walk->prices.typical);
    return (height){(double)tsma_max(tsma_plan_excess(plan) - state->overdraft, 0),
                    tsma_walk_priced_cost(walk) - credit};
}

/* Follows the working deadline down. True if the plan changed. */
static bool follow_deadline(tsma_walk *walk, tsma_solution *outcome) {
    bool moved = false;
    while (walk->whole && tsma_working_deadline(walk->job) < walk->plan.deadline &&
           !tsma_walk_spend(walk)) {
        tsma_plan_set_deadline(&walk->plan, tsma_working_deadline(walk->job));
        tsma_walk_next_step(walk);
        tsma_repair(walk);
        tsma_fill(walk);
        tsma_walk_record(walk, outcome);
        moved = true;
    }
    return moved;
}

static void settle(tsma_walk *walk) {
    tsma_plan *plan = &walk->plan;
    tsma_repair(walk);
    tsma_fill(walk);
    if (tsma_random_chance(walk->random, TIGHTEN_CHANCE)) {
        tsma_ticks length = plan->totals.length;
        tsma_reorder(walk, 0);
        if (plan->totals.length < length)
            tsma_fill(walk);
    }
}

static bool record(search *state) {
    tsma_walk *walk = state->walk;
    double cost = (double)walk->plan.totals.cost;
    if (tsma_plan_excess(&walk->plan) == 0 && (walk->aspiration == 0 || cost < walk->aspiration))
        walk->aspiration = cost;
    return tsma_walk_record(walk, state->outcome);
}

static bool try_exchange(search *state) {
    tsma_walk *walk = state->walk;
    if (walk->blind || tsma_plan_excess(&walk->plan) > 0 ||
        (state->exchanges == 0 && !tsma_random_chance(walk->random, EXCHANGE_CHANCE)))
        return false;
    state->exchanges -= state->exchanges > 0;
    return tsma_exchange(walk);
}

/* Swaps are for a plan in which a CPU waits, above all for one that is the best yet but late. */
static bool try_swap(search *state) {
    tsma_walk *walk = state->walk;
    const tsma_totals *totals = &walk->plan.totals;
    double chance = state->overdraft > 0 ? 0.5 : 0.1;
    if (totals->loosest >= totals->length)
        chance *= 0.2;
    else if (state->overdraft > 0 && (double)totals->cost < walk->aspiration)
        chance = 0.8;
    return tsma_random_chance(walk->random, chance) && tsma_swap(walk);
}

/* The part of the overdraft that one move may use. */
static tsma_ticks draw_leeway(search *state) {
    tsma_walk *walk = state->walk;
    if (state->overdraft == 0 || tsma_random_chance(walk->random, 0.3))
        return 0;
    double drawn = tsma_random_unit(walk->random) * (double)state->overdraft;
    return tsma_min(tsma_max(tsma_plan_excess(&walk->plan), (tsma_ticks)drawn), state->overdraft);
}

/* True if the move improved the outcome. */
static bool move(search *state) {
    tsma_walk *walk = state->walk;
    tsma_plan *plan = &walk->plan;
    tsma_ticks leeway = draw_leeway(state);
    plan->deadline += leeway;
    bool exchanged = try_exchange(state), swapped = !exchanged && try_swap(state);
    if (!exchanged && !swapped)
        tsma_kick(walk);
    /* A penalty with a weight may prefer the plan before its repair. */
    if (tsma_plan_excess(plan) > 0 && walk->job->options->penalty != TSMA_PENALTY_ADAPTIVE)
        tsma_walk_record(walk, state->outcome);
    if (swapped && tsma_random_chance(walk->random, 0.5))
        tsma_reorder(walk, plan->deadline - leeway);
    else
        settle(walk);
    plan->deadline -= leeway;
    if (leeway > 0 && tsma_plan_excess(plan) > 0 &&
        height_of(state).value < state->here.value + state->unit / 10)
        tsma_reorder(walk, 0);
    return record(state);
}

/* The loss that is allowed falls to nothing as the work runs out. */
static bool is_acceptable(const search *state, height there) {
    const tsma_walk *walk = state->walk;
    height here = state->here;
    double left =
        (double)(state->until - walk->job->meter.spent) / (double)(state->until - state->began);
    double luck = tsma_random_unit(walk->random), allowance = state->heat * left * luck * luck;
    if (here.excess > 0 && there.excess != here.excess)
        return there.excess <= here.excess + allowance * walk->prices.typical / walk->prices.rate;
    return there.excess <= here.excess && there.value <= here.value + allowance * state->unit;
}

/* True if the plan is new, and would be the best yet if its spare time could all be sold. */
static bool invites_exchange(const tsma_walk *walk) {
    const tsma_totals *now = &walk->plan.totals, *before = &walk->plan.saved_totals;
    return (now->cost != before->cost || now->length < before->length) &&
           (double)now->cost - spare_worth(walk) < walk->aspiration - 0.5;
}

static void keep_or_undo(search *state) {
    tsma_walk *walk = state->walk;
    bool forced = follow_deadline(walk, state->outcome);
    height there = height_of(state);
    if (walk->blind)
        state->unit += (fabs(there.value - state->here.value) - state->unit) / 32;
    if (!is_acceptable(state, there) && !forced) {
        tsma_plan_restore(&walk->plan);
        return;
    }
    if (invites_exchange(walk) && tsma_random_chance(walk->random, 0.5))
        state->exchanges = 1;
    state->here = there;
    tsma_plan_save(&walk->plan);
}

static void reprice(search *state) {
    tsma_walk_reprice(state->walk);
    state->unit = state->walk->prices.typical;
    state->here = height_of(state);
}

static void set_out(search *state) {
    tsma_walk *walk = state->walk;
    settle(walk);
    record(state);
    follow_deadline(walk, state->outcome);
    tsma_plan_save(&walk->plan);
    state->began = walk->job->meter.spent;
    state->thrift = tsma_random_unit(walk->random) / 2;
    state->heat = ldexp(MOST_HEAT, -tsma_random_below(walk->random, 4));
    state->unit = walk->blind ? 0 : walk->prices.typical;
    state->interest = 0.7 + 0.8 * tsma_random_unit(walk->random);
    /* Easy problems are over in the first generations, and an overdraft only slows those. */
    if (!walk->blind &&
        tsma_random_chance(walk->random, fmin(0.7, (double)walk->job->generation / 8)))
        state->overdraft =
            (tsma_ticks)ldexp(MOST_OVERDRAFT * walk->prices.typical / walk->prices.rate,
                              -tsma_random_below(walk->random, 3));
    state->here = height_of(state);
    state->exchanges = 2;
}

void tsma_tabu_search(tsma_walk *walk, int64_t until, tsma_solution *outcome) {
    const tsma_search_options *options = walk->job->options;
    bool has_prices = walk->plan.problem->limit_count > 0 && !walk->blind;
    search state = {.walk = walk, .outcome = outcome, .until = until};
    set_out(&state);
    for (int32_t moves = 0, stall = 0;
         !tsma_walk_spend(walk) && walk->job->meter.spent < until &&
         moves < options->tabu_iterations && stall < options->tabu_stall;
         moves++) {
        tsma_walk_next_step(walk);
        if (has_prices && moves % REPRICE_INTERVAL == REPRICE_INTERVAL - 1)
            reprice(&state);
        bool improved = move(&state);
        stall = improved ? 0 : stall + 1;
        walk->tenure = (int32_t)fmin(fmax(walk->tenure + (improved ? -1 : 1), options->tenure_min),
                                     options->tenure_max);
        keep_or_undo(&state);
    }
}
