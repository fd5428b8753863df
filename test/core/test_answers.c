/* With default settings the answers are those of exhaustive search. */
#include "core/core.h"

static void compare(uint64_t usual_count, unsigned features) {
    uint64_t count = case_count(usual_count), feasible = 0;
    for (uint64_t seed = 1; seed <= count; seed++) {
        test_case c = case_small(seed, 8, features);
        int64_t optimum = exhaustive_optimum(&c);
        tsma_result *result = ask_case(&c, "", NULL, seed);
        tsma_verdict verdict = tsma_result_verdict(result);
        double objective = tsma_result_objective(result);
        if (optimum == CASE_NONE
                ? verdict != TSMA_VERDICT_INFEASIBLE
                : verdict != TSMA_VERDICT_OPTIMAL || objective != case_value(&c, optimum))
            fail_msg("seed %d: %s %g, but exhaustive search gives %g", (int)seed,
                     tsma_verdict_name(verdict), objective, case_value(&c, optimum));
        assert_int_equal(*tsma_result_explanation(result) == '\0', optimum != CASE_NONE);
        feasible += optimum != CASE_NONE;
        tsma_result_destroy(result);
        case_release(&c);
    }
    assert_in_range(feasible, count / 2, count - 1);
}

static void test_one_cpu_and_a_deadline(void **state) {
    (void)state;
    compare(200, CASE_PLAIN);
}

static void test_platforms_and_budgets(void **state) {
    (void)state;
    compare(300, CASE_WITH_COMM | CASE_WITH_CPUS | CASE_WITH_BUDGET);
}

static void test_everything_together(void **state) {
    (void)state;
    compare(600, CASE_WITH_ALL);
}

static void assert_answer(const tsma_graph *graph, const char *platform, const char *question,
                          double answer) {
    tsma_config *config = make_config(platform, question);
    tsma_result *result = solve_with(graph, config);
    assert_int_equal(tsma_result_verdict(result),
                     isnan(answer) ? TSMA_VERDICT_INFEASIBLE : TSMA_VERDICT_OPTIMAL);
    assert_number(tsma_result_bound(result), answer);
    if (!isnan(answer))
        assert_number(tsma_result_objective(result), answer);
    tsma_result_destroy(result);
    tsma_config_destroy(config);
}

/* The table of forms/README.md. With a slack of 0 the deadline is the all-hardware makespan. */
static void test_the_camera(void **state) {
    (void)state;
    static const struct {
        const char *platform;
        double cost, makespan, fastest, all_hardware;
    } rows[] = {
        {"comm=shared cpus=1", 1080, 1270, 503, 523},
        {"comm=shared cpus=2", 920, 1143, 503, 523},
        {"comm=crossing cpus=1", 980, 1218, 397, 410},
        {"comm=crossing cpus=2", 830, 1104, 397, 410},
        {"comm=delay cpus=1", 940, 1191, 393, 410},
        {"comm=delay cpus=2", 820, 1065, 393, 410},
    };
    tsma_graph *graph = read_sample("forms/camera.csv");
    for (size_t i = 0; i < COUNT(rows); i++) {
        assert_answer(graph, rows[i].platform, "deadline=1000", rows[i].cost);
        assert_answer(graph, rows[i].platform, "budget=800", rows[i].makespan);
        assert_answer(graph, rows[i].platform, "budget=1e9", rows[i].fastest);
        tsma_config *config = make_config(rows[i].platform, "slack=0");
        tsma_result *result = solve_with(graph, config);
        assert_number(tsma_result_deadline(result), rows[i].all_hardware);
        assert_number(tsma_result_all_hardware_cost(result), 2020);
        tsma_result_destroy(result);
        tsma_config_destroy(config);
    }
    assert_answer(graph, "comm=shared", "deadline=502", NAN);
    tsma_result *result = ask(graph, "deadline=510");
    assert_int_equal(tsma_result_verdict(result), TSMA_VERDICT_OPTIMAL);
    tsma_result_destroy(result);
    tsma_graph_destroy(graph);
}

/* Too large for exhaustive search, but each is known to have a solution. */
static void test_larger_cases_are_valid(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= case_count(30); seed++) {
        test_case c = case_large(seed, seed % 10 ? 60 : 600, CASE_WITH_ALL);
        tsma_result *result = ask_case(&c, "work_limit=10", NULL, seed);
        assert_int_not_equal(tsma_result_verdict(result), TSMA_VERDICT_INFEASIBLE);
        tsma_result_destroy(result);
        case_release(&c);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_one_cpu_and_a_deadline), cmocka_unit_test(test_platforms_and_budgets),
        cmocka_unit_test(test_everything_together),    cmocka_unit_test(test_the_camera),
        cmocka_unit_test(test_larger_cases_are_valid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
