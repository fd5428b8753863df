/* Ticks: decimals are exact, forced rounding errs on the safe side, and overflow is refused. */
#include "core/core.h"

#include "model/ticks.h"

#include <float.h>

#define HEADER "task,sw_time,hw_time,hw_cost,after\n"

static void test_a_tenth_and_two_meet_three(void **state) {
    (void)state;
    tsma_graph *graph = parse_csv(HEADER "a,0.1,0.05,0.1,\nb,0.2,0.05,0.2,a\n");
    static const struct {
        const char *question;
        double cost, makespan;
    } rows[] = {
        {"deadline=0.3", 0, 0.3},   {"deadline=0.29999999999999993", 0.1, 0.25},
        {"deadline=0.1", 0.3, 0.1}, {"deadline=1e308", 0, 0.3},
        {"budget=0.3", 0.3, 0.1},   {"budget=0.29999999999999993", 0.2, 0.15},
        {"budget=1e-300", 0, 0.3},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        tsma_result *result = ask(graph, rows[i].question);
        assert_int_equal(tsma_result_verdict(result), TSMA_VERDICT_OPTIMAL);
        assert_number(tsma_result_cost(result), rows[i].cost);
        assert_number(tsma_result_makespan(result), rows[i].makespan);
        tsma_result_destroy(result);
    }
    tsma_graph_destroy(graph);
}

static void test_decimal_resources_and_windows(void **state) {
    (void)state;
    tsma_graph *graph = parse_csv(HEADER "a,9,0.2,1,\nb,9,0.2,1,\n");
    SUCCEEDS(tsma_graph_set_use, graph, "a", "BRAM", 0.1);
    SUCCEEDS(tsma_graph_set_use, graph, "b", "BRAM", 0.2);
    SUCCEEDS(tsma_graph_set_attribute, graph, "a", TSMA_ATTRIBUTE_RELEASE, 0.1);
    SUCCEEDS(tsma_graph_set_attribute, graph, "a", TSMA_ATTRIBUTE_DEADLINE, 0.3);
    tsma_result *result = ask(graph, "deadline=1 capacity=BRAM=0.3");
    assert_int_equal(tsma_result_verdict(result), TSMA_VERDICT_OPTIMAL);
    assert_number(tsma_result_resource_use(result, 0), 0.3);
    assert_number(tsma_result_task_finish(result, 0), 0.3);
    tsma_result_destroy(result);
    tsma_graph_destroy(graph);
}

static void test_the_scale_is_the_coarsest_that_is_exact(void **state) {
    (void)state;
    tsma_survey survey = {0};
    tsma_scale scale;
    tsma_survey_add(&survey, 1200, 1);
    tsma_survey_add(&survey, 0.125, 3);
    assert_true(tsma_survey_scale(&survey, &scale));
    assert_int_equal(scale.exponent, 3);
    assert_int_equal(tsma_scale_amount(&scale, 0.125, 3), 125);
    assert_int_equal(scale.error, 0);
    assert_int_equal(tsma_scale_limit(&scale, 1.0019), 1001);
    assert_int_equal(tsma_scale_limit(&scale, 1.001), 1001); /* 1.001 * 1000 is under 1001 */
    assert_int_equal(tsma_scale_limit(&scale, NAN), TSMA_UNLIMITED);
    assert_int_equal(tsma_scale_limit(&scale, 1e300), TSMA_UNLIMITED);
}

/* A long double has the digits to see a fraction of a tick. An amount that is the double nearest to
 * a whole number of ticks stands for that number. */
static void test_amounts_round_up_and_limits_down(void **state) {
    (void)state;
    if (LDBL_MANT_DIG < 64)
        skip();
    uint64_t stream = 1;
    for (uint64_t i = 0; i < case_count(5000); i++) {
        int power = (int)(i % 2 ? case_draw(&stream, -1000, 960) : case_draw(&stream, -60, 60));
        double amount = ldexp((double)case_draw(&stream, 1, 1 << 30) / 7, power);
        tsma_survey survey = {0};
        tsma_scale scale;
        tsma_survey_add(&survey, amount, 1);
        assert_true(tsma_survey_scale(&survey, &scale));
        long double exact = amount * powl(10, scale.exponent);
        tsma_ticks up = tsma_scale_amount(&scale, amount, 1);
        tsma_ticks down = tsma_scale_limit(&scale, amount);
        if (scale.error == 0) {
            assert_number(tsma_scale_value(&scale, up), amount);
            assert_int_equal(down, up);
        } else {
            assert_true(down <= exact && exact <= up);
            assert_true(up - down <= scale.error);
        }
    }
}

/* Units that no power of ten holds force rounding; powers of two keep the true sums exact. */
static void test_forced_rounding_proves_nothing_false(void **state) {
    (void)state;
    static const double denominators[] = {0x1p40, 0x1p-70, 0x1p900, 0x1p-900};
    uint64_t found = 0, solvable = 0;
    for (uint64_t seed = 1; seed <= case_count(120); seed++) {
        test_case c = case_small(seed, 6, CASE_WITH_ALL);
        c.denominator = denominators[seed % COUNT(denominators)];
        int64_t optimum = exhaustive_optimum(&c);
        tsma_graph *graph = case_graph(&c);
        tsma_config *config = case_config(&c);
        configure(config, "work_limit=3");
        tsma_result *result = solve_with(graph, config);
        solvable += optimum != CASE_NONE;
        found += is_feasible(result);
        if (is_feasible(result))
            case_assert_valid(&c, result, seed);
        if (optimum != CASE_NONE) {
            assert_int_not_equal(tsma_result_verdict(result), TSMA_VERDICT_INFEASIBLE);
            assert_false(tsma_result_bound(result) > case_value(&c, optimum));
        }
        tsma_result_destroy(result);
        tsma_config_destroy(config);
        tsma_graph_destroy(graph);
        case_release(&c);
    }
    /* Only a solution that meets a limit exactly can be lost. */
    assert_true(found > solvable / 2);
}

static void test_inexact_costs_are_never_called_optimal(void **state) {
    (void)state;
    tsma_graph *graph = parse_csv(HEADER "a,5,1,1,\nb,5,1,1,a\n");
    SUCCEEDS(tsma_graph_set_attribute, graph, "a", TSMA_ATTRIBUTE_HW_COST, 1.0 / 3);
    tsma_result *result = ask(graph, "deadline=6");
    assert_int_equal(tsma_result_verdict(result), TSMA_VERDICT_FEASIBLE);
    assert_int_equal(tsma_result_stop(result), TSMA_STOP_FINISHED);
    assert_number(tsma_result_cost(result), 1.0 / 3);
    assert_true(tsma_result_gap(result) > 0 && tsma_result_gap(result) < 1e-12);
    tsma_result_destroy(result);
    tsma_graph_destroy(graph);
}

static void test_a_miss_by_rounding_says_so(void **state) {
    (void)state;
    tsma_graph *graph = tsma_graph_create();
    SUCCEEDS(tsma_graph_add_task, graph, "third", 1.0 / 3, 1, 1);
    SUCCEEDS(tsma_graph_set_attribute, graph, "third", TSMA_ATTRIBUTE_RUNS, 3);
    tsma_result *result = ask(graph, "deadline=1");
    assert_int_equal(tsma_result_verdict(result), TSMA_VERDICT_UNKNOWN);
    assert_mentions(tsma_result_explanation(result), "times were rounded up, to steps of 1e-15");
    tsma_result_destroy(result);
    tsma_graph_destroy(graph);
}

static void test_a_huge_stand_in_is_named(void **state) {
    (void)state;
    tsma_graph *graph = parse_csv(HEADER "a,5,1e30,1,\nb,5,1,1,a\n");
    tsma_result *result = ask(graph, "deadline=10");
    assert_int_equal(tsma_result_verdict(result), TSMA_VERDICT_UNKNOWN);
    assert_mentions(tsma_result_explanation(result), "to steps of 1000000000000000");
    tsma_result_destroy(result);
    tsma_graph_destroy(graph);
}

static void assert_overflows(tsma_graph *graph, const char *words) {
    tsma_config *config = make_config("deadline=1", "");
    tsma_result *result = NULL;
    assert_refused(TSMA_ERROR_GRAPH, words, tsma_solve, graph, config, &result);
    assert_null(result);
    tsma_config_destroy(config);
    tsma_graph_destroy(graph);
}

static void test_overflow(void **state) {
    (void)state;
    assert_overflows(parse_csv(HEADER "a,1e308,1,1,\nb,1e308,1,1,\n"), "times overflows");
    assert_overflows(parse_csv(HEADER "a,1,1,1,\nb,1,1,1,a:1e308\n"), "times overflows");
    assert_overflows(parse_csv(HEADER "a,1,1,1e308,\nb,1,1,1e308,\n"), "costs overflows");
    tsma_graph *graph = parse_csv(HEADER "a,1e300,1,1,\n");
    SUCCEEDS(tsma_graph_set_attribute, graph, "a", TSMA_ATTRIBUTE_RUNS, 1e12);
    assert_overflows(graph, "times overflows");
    graph = parse_csv(HEADER "a,1,1,1,\nb,1,1,1,\n");
    SUCCEEDS(tsma_graph_set_use, graph, "a", "LUT", DBL_MAX);
    SUCCEEDS(tsma_graph_set_use, graph, "b", "LUT", DBL_MAX);
    assert_overflows(graph, "LUT overflows");
}

/* Sums near the top of the ticks' range, which the sanitizers watch. */
static void test_the_widest_range(void **state) {
    (void)state;
    test_case c = case_large(1, 40, CASE_PLAIN);
    c.denominator = 3;
    tsma_graph *graph = case_graph(&c);
    for (size_t method = 0; method < METHOD_COUNT; method++) {
        tsma_config *config = make_config(methods[method], "slack=0.5 work_limit=10");
        tsma_result *result = solve_with(graph, config);
        assert_true(is_feasible(result));
        c.deadline = (int64_t)(3 * tsma_result_deadline(result));
        case_assert_valid(&c, result, method);
        tsma_result_destroy(result);
        tsma_config_destroy(config);
    }
    tsma_graph_destroy(graph);
    case_release(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_tenth_and_two_meet_three),
        cmocka_unit_test(test_decimal_resources_and_windows),
        cmocka_unit_test(test_the_scale_is_the_coarsest_that_is_exact),
        cmocka_unit_test(test_amounts_round_up_and_limits_down),
        cmocka_unit_test(test_forced_rounding_proves_nothing_false),
        cmocka_unit_test(test_inexact_costs_are_never_called_optimal),
        cmocka_unit_test(test_a_miss_by_rounding_says_so),
        cmocka_unit_test(test_a_huge_stand_in_is_named),
        cmocka_unit_test(test_overflow),
        cmocka_unit_test(test_the_widest_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
