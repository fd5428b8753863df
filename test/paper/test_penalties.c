/* The paper's two theorems by enumeration, and every penalty in both presets. */
#include "paper/rig.h"
#include "support/check.h"
#include "support/exhaustive.h"

enum {
    MOST_TASKS = 7
};

typedef struct partitions {
    tsma_measure measures[1 << MOST_TASKS];
    int count;
} partitions;

typedef void (*theorem)(tsma_scorer *scorer, const partitions *all, double optimum);

/* Tries a theorem with every value that U can take: the ceiling, and each feasible objective. */
static void try_on_all_partitions(theorem check) {
    int mixed = 0;
    for (uint64_t seed = 0; seed < case_count(1000); seed++) {
        test_case c = case_small(seed, MOST_TASKS, CASE_WITH_ALL);
        test_rig rig;
        rig_open(&rig, &c, seed, "");
        partitions all = {.count = 0};
        for (unsigned bits = 0; bits < 1U << c.task_count; bits++)
            all.count += rig_measure_bits(&rig, bits, &all.measures[all.count]);
        tsma_measure best = rig_optimum(&rig);
        int feasible = 0;
        if (best.violation == 0)
            check(&rig.job.scorer, &all, best.objective);
        for (int i = 0; i < all.count; i++)
            if (all.measures[i].violation == 0) {
                rig.job.scorer.incumbent = all.measures[i].objective;
                check(&rig.job.scorer, &all, best.objective);
                feasible++;
            }
        mixed += feasible > 0 && feasible < all.count;
        rig_close(&rig);
        case_release(&c);
    }
    assert_true((uint64_t)mixed > case_count(200));
}

static void check_minimisers(tsma_scorer *scorer, const partitions *all, double optimum) {
    double least = INFINITY;
    for (int i = 0; i < all->count; i++)
        least = fmin(least, tsma_score(scorer, &all->measures[i]));
    for (const tsma_measure *m = all->measures; m < all->measures + all->count; m++)
        assert_int_equal(tsma_score(scorer, m) == least,
                         m->violation == 0 && m->objective == optimum);
}

static void the_adaptive_score_has_the_problems_minimisers(void **state) {
    (void)state;
    try_on_all_partitions(check_minimisers);
}

static void check_feasibility(tsma_scorer *scorer, const partitions *all, double optimum) {
    (void)optimum;
    for (const tsma_measure *m = all->measures; m < all->measures + all->count; m++)
        assert_true(tsma_score(scorer, m) >= scorer->incumbent || m->violation == 0);
}

static void a_score_under_the_incumbent_is_feasible(void **state) {
    (void)state;
    try_on_all_partitions(check_feasibility);
}

typedef struct witness {
    double deadline, least_cost;
} witness;

/* A fitness that is the cost, and notes the cheapest feasible solution that it is shown. */
static int watch(const tsma_candidate *candidate, double *fitness, void *user) {
    witness *seen = user;
    *fitness = tsma_candidate_cost(candidate);
    if (tsma_candidate_makespan(candidate) <= seen->deadline)
        seen->least_cost = fmin(seen->least_cost, *fitness);
    return 0;
}

static const char *const presets[] = {
    "preset=paper generations=3 population=3",
    "preset=tuned scheduler=searched work_limit=2",
};

static void a_small_weight_still_gives_the_best_feasible_solution_seen(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < case_count(48); seed++) {
        test_case c = case_large(seed, 20, CASE_WITH_COMM | CASE_WITH_CPUS);
        tsma_config *config = paper_config(&c, 3 * seed, presets[seed % 2]);
        set_options(config, seed / 2 % 2 ? "penalty=exact" : "penalty=quadratic");
        set_options(config, seed / 4 % 2 ? "penalty_weight=0" : "penalty_weight=1e-6");
        tsma_result *result = solve_case(&c, config);
        case_assert_valid(&c, result, seed);
        assert_int_equal(tsma_result_verdict(result), TSMA_VERDICT_FEASIBLE);
        tsma_result_destroy(result);

        witness seen = {case_value(&c, c.deadline), INFINITY};
        assert_int_equal(tsma_config_set_fitness(config, watch, &seen, NULL), TSMA_OK);
        result = solve_case(&c, config);
        assert_true(tsma_result_cost(result) == seen.least_cost);
        tsma_result_destroy(result);
        tsma_config_destroy(config);
        case_release(&c);
    }
}

static int weigh_by_100(double objective, double violation, double best, double *score,
                        void *user) {
    (void)best;
    ++*(long *)user;
    *score = objective + 100 * violation;
    return 0;
}

static void set_custom_penalty(tsma_config *config, long *calls) {
    tsma_penalty *penalty = tsma_penalty_create(TSMA_PENALTY_CUSTOM);
    assert_int_equal(tsma_penalty_set_function(penalty, weigh_by_100, calls, NULL), TSMA_OK);
    assert_int_equal(tsma_config_set_penalty(config, penalty, NULL), TSMA_OK);
    tsma_penalty_destroy(penalty);
}

static void every_penalty_finds_small_optima_in_both_presets(void **state) {
    (void)state;
    static const char *const penalties[] = {"penalty=adaptive", "penalty=exact",
                                            "penalty=quadratic"};
    long calls[2] = {0};
    for (uint64_t seed = 0; seed < case_count(160); seed++) {
        test_case c = case_small(seed, 6, CASE_WITH_COMM | CASE_WITH_BUDGET | CASE_WITH_PINS);
        uint64_t tuned = seed % 2, penalty = seed / 2 % 4;
        tsma_config *config = paper_config(&c, 3 * seed, tuned ? presets[1] : "generations=10");
        if (penalty < 3)
            set_options(config, penalties[penalty]);
        else
            set_custom_penalty(config, &calls[tuned]);
        test_rig rig;
        rig_open(&rig, &c, 3 * seed, "");
        tsma_measure fifo = rig_optimum(&rig);
        tsma_result *result = solve_case(&c, config);
        case_assert_valid(&c, result, seed);
        if (fifo.violation == 0) {
            assert_int_equal(tsma_result_verdict(result), TSMA_VERDICT_FEASIBLE);
            assert_true(tsma_result_objective(result) <= fifo.objective);
            assert_true(tsma_result_objective(result) >= (double)exhaustive_optimum(&c));
        }
        tsma_result_destroy(result);
        rig_close(&rig);
        tsma_config_destroy(config);
        case_release(&c);
    }
    assert_true(calls[0] > 0 && calls[1] > 0);
}

static void a_callers_copy_of_the_exact_penalty_follows_its_path(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 12; seed++) {
        test_case c = case_large(seed, 24, CASE_WITH_ALL & ~CASE_WITH_DECIMALS);
        tsma_config *config = paper_config(&c, seed, "penalty=exact stall_generations=4");
        tsma_result *built_in = solve_case(&c, config);
        long calls = 0;
        set_custom_penalty(config, &calls);
        tsma_result *custom = solve_case(&c, config);
        assert_same_schedule(built_in, custom);
        tsma_result_destroy(built_in);
        tsma_result_destroy(custom);
        tsma_config_destroy(config);
        case_release(&c);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_adaptive_score_has_the_problems_minimisers),
        cmocka_unit_test(a_score_under_the_incumbent_is_feasible),
        cmocka_unit_test(a_small_weight_still_gives_the_best_feasible_solution_seen),
        cmocka_unit_test(every_penalty_finds_small_optima_in_both_presets),
        cmocka_unit_test(a_callers_copy_of_the_exact_penalty_follows_its_path),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
