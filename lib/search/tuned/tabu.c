/* The tabu search: compound moves, of which those that lose too much are taken back. */
#include "search/tuned/walk.h"

#include <math.h>

enum {
    REPRICE_INTERVAL = 40
};

/* How good the walk finds a plan: being late outweighs any cost. */
typedef struct height {
    double excess, value;
} height;

static bool record_window(tsma_walk *walk, tsma_solution *outcome) {
    tsma_plan *plan = &walk->plan;
    plan->solution.measure =
        tsma_measure_from(plan->problem, plan->totals.cost, plan->totals.length, 0, plan->use);
    if (!tsma_measure_better(&plan->solution.measure, &outcome->measure))
        return false;
    tsma_solution_copy(outcome, &plan->solution, plan->problem);
    return true;
}

bool tsma_walk_record(tsma_walk *walk, tsma_solution *outcome) {
    tsma_plan *plan = &walk->plan;
    tsma_job *job = walk->job;
    if (!walk->whole)
        return record_window(walk, outcome);
    tsma_plan_measure(plan);
    tsma_job_consider(job, &plan->solution);
    plan->work += walk->blind ? 100 + plan->problem->task_count : 20;
    if (outcome->measure.violation != INFINITY) {
        double score = tsma_score(&job->scorer, &plan->solution.measure);
        double kept = tsma_score(&job->scorer, &outcome->measure);
        if (score > kept ||
            (score == kept && !tsma_measure_better(&plan->solution.measure, &outcome->measure)))
            return false;
    }
    tsma_solution_copy(outcome, &plan->solution, plan->problem);
    plan->work += plan->problem->task_count / 2;
    return true;
}

static height height_of(const tsma_walk *walk, double thrift) {
    const tsma_plan *plan = &walk->plan;
    if (walk->blind)
        return (height){plan->solution.measure.violation, plan->solution.measure.objective};
    double spare = (double)(plan->deadline - plan->totals.length) * walk->prices.rate;
    return (height){(double)tsma_plan_excess(plan),
                    tsma_walk_priced_cost(walk) - thrift * fmin(spare, walk->prices.typical)};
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

static bool settle(tsma_walk *walk, tsma_solution *outcome) {
    tsma_plan *plan = &walk->plan;
    tsma_repair(walk);
    tsma_fill(walk);
    if (tsma_random_chance(walk->random, PP("TIGHT", 0.3))) {
        tsma_ticks length = plan->totals.length;
        tsma_reorder(walk, 0);
        if (plan->totals.length < length)
            tsma_fill(walk);
    }
    if (tsma_plan_excess(plan) == 0 &&
        (walk->aspiration == 0 || (double)plan->totals.cost < walk->aspiration))
        walk->aspiration = (double)plan->totals.cost;
    return tsma_walk_record(walk, outcome);
}

void tsma_tabu_search(tsma_walk *walk, int64_t until, tsma_solution *outcome) {
    tsma_plan *plan = &walk->plan;
    const tsma_search_options *options = walk->job->options;
    const tsma_meter *meter = &walk->job->meter;
    settle(walk, outcome);
    follow_deadline(walk, outcome);
    tsma_plan_save(plan);
    double thrift = PP("SIG", 0.5) * tsma_random_unit(walk->random) + PP("SIG0", 0);
    double heat = ldexp(PP("HEAT", 0.1), -tsma_random_below(walk->random, (int)PP("HEATS", 4)));
    double began = (double)meter->spent, unit = walk->blind ? 0 : walk->prices.typical;
    height here = height_of(walk, thrift);
    int32_t exchanges = 2, stall = 0;
    for (int32_t moves = 0; moves < options->tabu_iterations && stall < options->tabu_stall;
         moves++) {
        if (tsma_walk_spend(walk) || meter->spent >= until)
            break;
        tsma_walk_next_step(walk);
        if (plan->problem->limit_count > 0 && !walk->blind &&
            moves % REPRICE_INTERVAL == REPRICE_INTERVAL - 1) {
            tsma_walk_reprice(walk);
            unit = walk->prices.typical;
            here = height_of(walk, thrift);
        }
        bool exchanged = false;
        if (!walk->blind && here.excess == 0 &&
            (exchanges > 0 || tsma_random_chance(walk->random, PP("DP", 0.02)))) {
            exchanges -= exchanges > 0;
            exchanged = tsma_exchange(walk);
        }
        if (!exchanged)
            tsma_kick(walk);
        if (tsma_plan_excess(plan) > 0 && options->penalty != TSMA_PENALTY_ADAPTIVE)
            tsma_walk_record(walk, outcome);
        bool improved = settle(walk, outcome);
        stall = improved ? 0 : stall + 1;
        walk->tenure = (int32_t)fmin(fmax(walk->tenure + (improved ? -1 : 1), options->tenure_min),
                                     options->tenure_max);

        bool forced = follow_deadline(walk, outcome);
        height there = height_of(walk, thrift);
        if (walk->blind)
            unit += (fabs(there.value - here.value) - unit) / 32;
        double left = ((double)until - (double)meter->spent) / ((double)until - began);
        double luck = tsma_random_unit(walk->random);
        double allowance = heat * left * luck * luck * 3;
        bool accepted =
            here.excess > 0 && there.excess != here.excess
                ? there.excess <= here.excess + allowance * walk->prices.typical / walk->prices.rate
                : there.excess <= here.excess && there.value <= here.value + allowance * unit;
        if (accepted || forced) {
            double spare = (double)(plan->deadline - plan->totals.length) * walk->prices.rate;
            if (plan->totals.cost != plan->saved_totals.cost ||
                plan->totals.length < plan->saved_totals.length)
                if ((double)plan->totals.cost - spare < walk->aspiration - 0.5 &&
                    tsma_random_chance(walk->random, PP("DPT", 0.5)))
                    exchanges = 1;
            here = there;
            tsma_plan_save(plan);
        } else {
            tsma_plan_restore(plan);
        }
    }
    tsma_walk_spend(walk);
}
