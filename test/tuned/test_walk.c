/* Whole searches on graphs that are large enough for windows, with every feature. */
#include "support/check.h"
#include "support/generate.h"
#include "support/unit.h"

static tsma_result *solve(const test_case *c, const char *option, const char *value, double work) {
    tsma_graph *graph = case_graph(c);
    tsma_config *config = case_config(c);
    tsma_result *result = NULL;
    assert_int_equal(tsma_config_set_text(config, option, value, NULL), TSMA_OK);
    assert_int_equal(tsma_config_set_number(config, "work_limit", work, NULL), TSMA_OK);
    assert_int_equal(tsma_solve(graph, config, &result, NULL), TSMA_OK);
    tsma_config_destroy(config);
    tsma_graph_destroy(graph);
    return result;
}

static void test_windows_leave_true_schedules(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < case_count(24); seed++) {
        test_case c = case_large(seed, 450 + 20 * (int)seed, CASE_WITH_ALL);
        tsma_result *result = solve(&c, "bound", "quick", 15);
        case_assert_valid(&c, result, seed);
        tsma_result_destroy(result);
        case_release(&c);
    }
}

static void test_each_part_can_be_left_out(void **state) {
    (void)state;
    static const char *const settings[][2] = {
        {"population", "1"}, {"offspring", "1"},       {"relinking", "off"},  {"tenure_max", "0"},
        {"tabu_stall", "1"}, {"tabu_iterations", "0"}, {"tenure_min", "1000"}};
    for (uint64_t seed = 0; seed < 2 * sizeof settings / sizeof *settings; seed++) {
        test_case c = case_large(seed, seed % 2 ? 40 : 420, CASE_WITH_ALL);
        tsma_result *result = solve(&c, settings[seed / 2][0], settings[seed / 2][1], 15);
        case_assert_valid(&c, result, seed);
        tsma_result_destroy(result);
        case_release(&c);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_windows_leave_true_schedules),
        cmocka_unit_test(test_each_part_can_be_left_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
