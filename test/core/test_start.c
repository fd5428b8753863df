/* Warm starts. With no work allowed, a run returns the best of its start and the two extremes. */
#include "core/core.h"

#include <stdio.h>

#define HEADER "task,sw_time,hw_time,hw_cost,after\n"

static tsma_result *ask_from(const tsma_graph *graph, const tsma_partition *start,
                             const char *settings) {
    tsma_config *config = make_config(settings, "");
    SUCCEEDS(tsma_config_set_start, config, start);
    tsma_result *result = solve_with(graph, config);
    tsma_config_destroy(config);
    return result;
}

static void test_never_worse_than_a_feasible_start(void **state) {
    (void)state;
    uint64_t count = case_count(200), tried = 0;
    for (uint64_t seed = 1; seed <= count; seed++) {
        test_case c =
            seed % 8 ? case_small(seed, 8, CASE_WITH_ALL) : case_large(seed, 70, CASE_WITH_ALL);
        tsma_result *first = ask_case(&c, "work_limit=3", NULL, seed);
        tsma_partition *start = partition_of(first);
        for (int work = 0; work < 2 && is_feasible(first); work++) {
            char settings[100];
            (void)snprintf(settings, sizeof settings, "%s seed=2 work_limit=%d",
                           methods[seed % METHOD_COUNT], work);
            tsma_result *second = ask_case(&c, settings, start, seed);
            if (!is_feasible(second) ||
                tsma_result_objective(second) > tsma_result_objective(first))
                fail_msg("seed %d: worse than its start with %s", (int)seed, settings);
            tsma_result_destroy(second);
        }
        tried += is_feasible(first);
        tsma_partition_destroy(start);
        tsma_result_destroy(first);
        case_release(&c);
    }
    assert_true(tried > count / 2);
}

/* The names are the same, but the arcs, the pins and the CPUs are not. */
static void test_a_start_from_another_graph_does_no_harm(void **state) {
    (void)state;
    tsma_partition *start = NULL;
    for (uint64_t seed = 1; seed <= case_count(150); seed++) {
        test_case c = case_small(seed, 8, CASE_WITH_ALL);
        tsma_result_destroy(ask_case(&c, "work_limit=0", start, seed));
        tsma_result *result = ask_case(&c, "", start, seed);
        int64_t optimum = exhaustive_optimum(&c);
        assert_int_equal(is_feasible(result), optimum != CASE_NONE);
        if (optimum != CASE_NONE)
            assert_number(tsma_result_objective(result), case_value(&c, optimum));
        tsma_partition_destroy(start);
        start = partition_of(result);
        tsma_result_destroy(result);
        case_release(&c);
    }
    tsma_partition_destroy(start);
}

static void test_it_survives_edits(void **state) {
    (void)state;
    tsma_graph *before = parse_csv(HEADER "a,10,1,5,\nb,50,1,7,a\ngone,10,1,9,b\nc,10,1,11,gone\n");
    tsma_graph *after = parse_csv(HEADER "c,12,1,11,new\nnew,90,1,3,b\nb,50,1,7,a\na,10,1,5,\n");
    tsma_result *first = ask(before, "deadline=31");
    tsma_partition *start = partition_of(first);
    assert_int_equal(tsma_partition_task_side(start, "b"), HW);
    assert_int_equal(tsma_partition_task_side(start, "new"), TSMA_SIDE_ANY);
    tsma_result *second = ask_from(after, start, "deadline=31 work_limit=0");
    assert_number(tsma_result_cost(second), 7 + 3);
    assert_number(tsma_result_makespan(second), 24);
    tsma_result_destroy(first);
    tsma_result_destroy(second);
    tsma_partition_destroy(start);
    tsma_graph_destroy(before);
    tsma_graph_destroy(after);
}

static void test_a_partial_start(void **state) {
    (void)state;
    tsma_graph *graph = read_sample("forms/camera.csv");
    tsma_partition *start = tsma_partition_create();
    SUCCEEDS(tsma_partition_set_side, start, "huffman", SW);
    SUCCEEDS(tsma_partition_set_side, start, "capture", SW);
    SUCCEEDS(tsma_partition_set_side, start, "denoise", SW);
    SUCCEEDS(tsma_partition_set_side, start, "denoise", TSMA_SIDE_ANY);
    assert_refused(TSMA_ERROR_ARGUMENT, "not a side", tsma_partition_set_side, start, "huffman",
                   (tsma_side)3);
    static const struct {
        const char *settings;
        double cost;
    } rows[] = {
        {"deadline=1000 work_limit=0", 2020 - 380 - 90},
        {"deadline=1000 work_limit=0 pin=capture=hw", 2020 - 380},
        {"deadline=1000", 1080},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        tsma_result *result = ask_from(graph, start, rows[i].settings);
        assert_number(tsma_result_cost(result), rows[i].cost);
        tsma_result_destroy(result);
    }
    tsma_partition_destroy(start);
    tsma_graph_destroy(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_never_worse_than_a_feasible_start),
        cmocka_unit_test(test_a_start_from_another_graph_does_no_harm),
        cmocka_unit_test(test_it_survives_edits),
        cmocka_unit_test(test_a_partial_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
