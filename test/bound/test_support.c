/* The oracles themselves, on cases that are worked out in the comments. */
#include "support/check.h"
#include "support/exhaustive.h"
#include "support/generate.h"
#include "support/unit.h"

/* t0 feeds t1 and t2. Each takes 10 in software, and 2 in hardware for 5, 6 or 7. Arcs take 1. */
static test_case fork_case(void) {
    test_case c = case_create(3);
    for (int task = 0; task < 3; task++) {
        c.tasks[task].time[TSMA_SIDE_SOFTWARE] = 10;
        c.tasks[task].time[TSMA_SIDE_HARDWARE] = 2;
        c.tasks[task].cost[TSMA_SIDE_HARDWARE] = 5 + task;
    }
    case_add_arc(&c, 0, 1, 1);
    case_add_arc(&c, 0, 2, 1);
    return c;
}

static void exhaustive_search_knows_each_model(void **state) {
    (void)state;
    test_case c = fork_case();
    c.budget = 5; /* t0 in hardware, then the others in turn */
    assert_int_equal(exhaustive_optimum(&c), 4 + 11 + 11);
    c.comm = CASE_DELAY;
    assert_int_equal(exhaustive_optimum(&c), 2 + 1 + 10 + 10);
    c.cpus = 2;
    assert_int_equal(exhaustive_optimum(&c), 2 + 1 + 10);
    c.comm = CASE_CROSSING;
    c.budget = 18;
    assert_int_equal(exhaustive_optimum(&c), 2 + 2);
    c.budget = CASE_NONE;
    c.deadline = 15;
    assert_int_equal(exhaustive_optimum(&c), 5);
    c.deadline = 3;
    assert_int_equal(exhaustive_optimum(&c), CASE_NONE);
    case_release(&c);
}

static void the_checker_finds_faults(void **state) {
    (void)state;
    test_case c = fork_case();
    c.cpus = 2;
    c.deadline = 100;
    for (int task = 0; task < 3; task++)
        c.tasks[task].pin = TSMA_SIDE_SOFTWARE;
    tsma_graph *graph = case_graph(&c);
    tsma_config *config = case_config(&c);
    tsma_result *result = NULL;
    assert_int_equal(tsma_solve(graph, config, &result, NULL), TSMA_OK);
    assert_null(case_fault(&c, result));
    c.deadline = 22;
    assert_string_equal(case_fault(&c, result),
                        "a solution that breaks a limit is called feasible");
    case_add_arc(&c, 2, 0, 0);
    assert_string_equal(case_fault(&c, result),
                        "a task starts before its predecessor has delivered");
    c.tasks[0].runs = 2;
    assert_string_equal(case_fault(&c, result), "a task does not take its time");
    tsma_result_destroy(result);
    tsma_config_destroy(config);
    tsma_graph_destroy(graph);
    case_release(&c);
}

static void small_cases_are_of_both_kinds(void **state) {
    (void)state;
    int impossible = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        test_case c = case_small(seed, 8, CASE_WITH_ALL);
        impossible += exhaustive_optimum(&c) == CASE_NONE;
        case_release(&c);
    }
    assert_in_range(impossible, 15, 120);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exhaustive_search_knows_each_model),
        cmocka_unit_test(the_checker_finds_faults),
        cmocka_unit_test(small_cases_are_of_both_kinds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
