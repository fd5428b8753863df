/* A callback that fails, or gives a value that is not finite, ends the solve cleanly. */
#include "embed/sample.h"
#include "embed/scarcity.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

/* What a callback does on call number `turn`; on the others it behaves. */
struct mishap {
    long turn;
    int code;
    double value;
    atomic_long calls;
};

static int answer(struct mishap *mishap, double good, double *value) {
    bool now = mishap->calls++ == mishap->turn;
    *value = now ? mishap->value : good;
    return now ? mishap->code : 0;
}

static int fitness(const tsma_candidate *candidate, double *value, void *user) {
    return answer(user, tsma_candidate_cost(candidate), value);
}

static int penalty(double objective, double violation, double best, double *score, void *user) {
    (void)best;
    return answer(user, objective + 10 * violation, score);
}

static int progress(const tsma_result *best, void *user) {
    double unused;
    return answer(user, tsma_result_cost(best), &unused);
}

static void install(tsma_config *config, const char *callback, struct mishap *mishap) {
    if (strcmp(callback, "fitness") == 0) {
        assert_int_equal(tsma_config_set_fitness(config, fitness, mishap, NULL), TSMA_OK);
    } else if (strcmp(callback, "progress") == 0) {
        assert_int_equal(tsma_config_set_progress(config, progress, mishap, NULL), TSMA_OK);
    } else {
        tsma_penalty *custom = tsma_penalty_create(TSMA_PENALTY_CUSTOM);
        assert_int_equal(tsma_penalty_set_function(custom, penalty, mishap, NULL), TSMA_OK);
        assert_int_equal(tsma_config_set_penalty(config, custom, NULL), TSMA_OK);
        tsma_penalty_destroy(custom);
    }
}

static tsma_status run(const tsma_graph *graph, const tsma_config *config, bool whole_curve,
                       tsma_error *error) {
    tsma_result *result = NULL;
    tsma_curve *curve = NULL;
    long before = outstanding();
    tsma_status status = whole_curve ? tsma_solve_curve(graph, config, &curve, error)
                                     : tsma_solve(graph, config, &result, error);
    assert_true((status == TSMA_OK) == (result || curve));
    tsma_result_destroy(result);
    tsma_curve_destroy(curve);
    assert_int_equal(outstanding(), before);
    return status;
}

/* The mishap comes on the first call, on one half-way, and on the last. */
static void expect_failure(const char *callback, int code, double value, const char *settings,
                           bool whole_curve) {
    tsma_graph *graph = make_layers(24, 4);
    tsma_error *error = tsma_error_create();
    for (size_t method = 0; method < METHOD_COUNT; method++) {
        tsma_config *config = make_config(methods[method], settings);
        /* With any other interval, the number of progress calls depends on the clock. */
        configure(config, "slack=0.2 work_limit=2 bound=off curve_points=3 progress_interval=0");
        struct mishap mishap = {.turn = -1, .code = code, .value = value};
        install(config, callback, &mishap);
        assert_int_equal(run(graph, config, whole_curve, error), TSMA_OK);
        bool alone = tsma_config_number(config, "threads") == 1;
        long last = alone ? mishap.calls - 1 : 0;
        assert_true(mishap.calls > 0);

        for (long half = 0; half <= 2; half++) {
            mishap.turn = last * half / 2;
            mishap.calls = 0;
            tsma_status status = run(graph, config, whole_curve, error);
            if (status != TSMA_ERROR_CALLBACK || (alone && mishap.calls != mishap.turn + 1))
                fail_msg("%s: status %s, %ld calls, after a mishap on call %ld", methods[method],
                         tsma_status_name(status), (long)mishap.calls, mishap.turn + 1);
            assert_non_null(strstr(tsma_error_message(error), callback));
        }
        tsma_config_destroy(config);
    }
    tsma_error_destroy(error);
    tsma_graph_destroy(graph);
}

static void expect_each_failure(const char *callback) {
    expect_failure(callback, 1, 0, "threads=1", false);
    expect_failure(callback, 0, NAN, "threads=1", false);
    expect_failure(callback, 0, -INFINITY, "threads=1", false);
    expect_failure(callback, -1, 0, "threads=3 thread_safe_callbacks=on", false);
}

static void test_fitness(void **state) {
    (void)state;
    expect_each_failure("fitness");
}

static void test_penalty(void **state) {
    (void)state;
    expect_each_failure("penalty");
    expect_failure("penalty", 0, NAN, "threads=1", true);
}

static void test_progress(void **state) {
    (void)state;
    expect_failure("progress", -1, 0, "threads=1", false);
    expect_failure("progress", -1, 0, "threads=3", false);
    expect_failure("progress", -1, 0, "threads=1", true);
}

static void test_progress_stops_with_a_solution(void **state) {
    (void)state;
    tsma_graph *graph = make_layers(60, 4);
    for (size_t method = 0; method < METHOD_COUNT; method++) {
        tsma_config *config = make_config(methods[method], "slack=0.2 bound=off");
        struct mishap mishap = {.turn = 0, .code = 1};
        install(config, "progress", &mishap);
        tsma_result *result = solve_with(graph, config);
        assert_int_equal(tsma_result_stop(result), TSMA_STOP_CALLBACK);
        assert_int_equal(mishap.calls, 1);
        assert_true(tsma_result_makespan(result) > 0);
        tsma_result_destroy(result);
        tsma_config_destroy(config);
    }
    tsma_graph_destroy(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_fitness),
        cmocka_unit_test(test_penalty),
        cmocka_unit_test(test_progress),
        cmocka_unit_test(test_progress_stops_with_a_solution),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
