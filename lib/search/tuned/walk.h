/* The default search's walk: a plan that is kicked, repaired and filled, over and over.
 *
 * The walk always lowers cost under a working deadline. To minimise the makespan, it moves that
 * deadline to just under the best makespan, and tries to get within the budget again. */
#ifndef TSMA_SEARCH_TUNED_WALK_H
#define TSMA_SEARCH_TUNED_WALK_H

#include "base/sort.h"
#include "schedule/plan.h"
#include "search/job.h"

enum {
    TSMA_NOISE_SIZE = 256
};

/* What a task is worth in software. */
typedef struct tsma_prices {
    double *gain;       /* by task: the cost, and priced resources, that software saves */
    tsma_keyed *ranked; /* the tasks that are free to move, by falling gain per CPU time */
    tsma_keyed *scratch;
    int32_t ranked_count;
    int32_t margin;                      /* the rank at which the CPUs are full */
    double rate;                         /* the gain per CPU time there: the price of time */
    double typical;                      /* the gain of a task there */
    double resource[TSMA_MAX_RESOURCES]; /* by limit: the price of a tick of use */
    double fair[TSMA_MAX_RESOURCES];     /* by limit: tsma_fair_price() */
} tsma_prices;

typedef struct tsma_walk {
    tsma_job *job;
    tsma_random *random;
    tsma_plan plan;
    const uint8_t *fixed; /* by task: the side that it must keep, or TSMA_SIDE_ANY */
    bool blind;           /* a fitness callback sets the objective, so costs tell nothing */
    bool whole;           /* the plan is of the job's problem, not of a window in it */
    tsma_prices prices;

    int32_t step;
    int32_t *tabu_until; /* by task: the step at which it may be flipped again */
    int32_t tenure;
    double aspiration; /* the least cost that this walk has had on time */

    /* What this step does with choices that are close. */
    double thrift; /* the share of time's price at which spare time is valued */
    double noise;  /* in units of gain */
    double noise_table[TSMA_NOISE_SIZE];
    int32_t noise_offset;

    /* Scratch. */
    int32_t *tasks;
    uint8_t *bypassed;                 /* by position */
    tsma_ticks *zeros;                 /* the weights for a sieve that is to ignore them */
    tsma_ticks *open_head, *open_tail; /* of the places that have room */
    struct tsma_table *table;
} tsma_walk;

static inline bool tsma_is_software(const tsma_walk *walk, int32_t task) {
    return walk->plan.solution.side[task] == TSMA_SIDE_SOFTWARE;
}

static inline bool tsma_is_tabu(const tsma_walk *walk, int32_t task) {
    return walk->tabu_until[task] > walk->step;
}

/* True if the task may be flipped, tabu aside: it is free, or it is not yet on its fixed side. */
static inline bool tsma_can_flip(const tsma_walk *walk, int32_t task) {
    return walk->fixed[task] != walk->plan.solution.side[task];
}

/* A random task that is on a CPU, or now and then -1. */
static inline int32_t tsma_any_on_cpu(tsma_walk *walk) {
    int32_t task = walk->plan.line[tsma_random_below(walk->random, walk->plan.totals.place_count)];
    return task < walk->plan.problem->task_count ? task : -1;
}

/* A task's gain, blurred a little, in a way that changes with each step. */
static inline double tsma_noisy_gain(const tsma_walk *walk, int32_t task) {
    return walk->prices.gain[task] +
           walk->noise * walk->noise_table[(task + walk->noise_offset) % TSMA_NOISE_SIZE];
}

/* walk.c */
void tsma_walk_allocate(tsma_walk *walk, const tsma_problem *problem, const tsma_kernels *kernels,
                        tsma_arena *arena);
/* Sets out from the plan that was just loaded. */
void tsma_walk_begin(tsma_walk *walk, tsma_job *job, const uint8_t *fixed, bool whole);
/* The deadline that a job's walks work under. */
tsma_ticks tsma_working_deadline(const tsma_job *job);
void tsma_walk_next_step(tsma_walk *walk);
/* Charges the work so far to the job. True if the walk should end. */
bool tsma_walk_spend(tsma_walk *walk);
/* The same, but true only if even the move in hand should be given up. */
bool tsma_walk_overrun(tsma_walk *walk);
/* Flips a task and makes it tabu; to software, it goes to a best place. The plan is refreshed. */
void tsma_walk_flip(tsma_walk *walk, int32_t task);
/* Flips a software task and makes it tabu, without a refresh. */
void tsma_walk_eject(tsma_walk *walk, int32_t task);

/* prices.c */
/* Sets the gains, and ranks the tasks. `weight` is each task's CPU time. */
void tsma_prices_rank(tsma_prices *prices, const tsma_problem *problem, const uint8_t *fixed,
                      const tsma_ticks *weight);
/* The price at which a resource weighs as much as the cost does. */
double tsma_fair_price(const tsma_problem *problem, const tsma_limit *limit);
void tsma_walk_price(tsma_walk *walk);
/* Raises the price of each resource that is over its capacity, and lowers the others'. */
void tsma_walk_reprice(tsma_walk *walk);
/* The plan's cost, with a charge for what is over each capacity. */
double tsma_walk_priced_cost(const tsma_walk *walk);

/* reorder.c: moves critical tasks to better places while that helps, down to `enough`. */
void tsma_reorder(tsma_walk *walk, tsma_ticks enough);
/* Moves a software task to a random place at which it is within `length`, or else to a best one. */
void tsma_reinsert(tsma_walk *walk, int32_t task, tsma_ticks length);
/* repair.c: reorders and flips until the plan is on time, or nothing helps. */
void tsma_repair(tsma_walk *walk);
/* fill.c: moves tasks to software while any fits. */
void tsma_fill(tsma_walk *walk);
/* kick.c: a random change, which can leave the plan late. */
void tsma_kick(tsma_walk *walk);
/* swap.c: two tasks trade places on the CPUs. False if it finds no two that can. */
bool tsma_swap(tsma_walk *walk);
/* exchange.c: the best exchange among tasks near the margin. False if there is none that gains. */
struct tsma_table *tsma_table_allocate(tsma_arena *arena);
bool tsma_exchange(tsma_walk *walk);

/* tabu.c: walks until the meter has spent `until`. `outcome` is the best that it met. */
void tsma_tabu_search(tsma_walk *walk, int64_t until, tsma_solution *outcome);
/* record.c: shows the plan to the job, and copies it to `outcome` if it scores better than that. */
bool tsma_walk_record(tsma_walk *walk, tsma_solution *outcome);

#endif
