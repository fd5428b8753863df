/* Prints a digest of the whole result for a range of requests. Every compiler, processor and
 * thread count must print the same lines; CI compares them. */
#include "embed/digest.h"
#include "embed/sample.h"

#include <inttypes.h>
#include <stdio.h>

static const char *const requests[] = {
    "slack=0.1",
    "slack=0.02 comm=crossing seed=7",
    "slack=0.3 comm=delay cpus=3 penalty=quadratic penalty_weight=0.37",
    "budget=2500.5 cpus=2",
};

static void answer(const char *name, tsma_graph *graph) {
    for (size_t method = 0; method < METHOD_COUNT; method++) {
        for (size_t request = 0; request < COUNT(requests); request++) {
            tsma_config *config = make_config(methods[method], requests[request]);
            configure(config, method == 0 ? "work_limit=60" : "work_limit=8");
            tsma_result *result = solve_with(graph, config);
            printf("%s %s %s: cost %.17g, digest %016" PRIx64 "\n", name, methods[method],
                   requests[request], tsma_result_cost(result), digest_result(result));
            tsma_result_destroy(result);
            tsma_config_destroy(config);
        }
    }
    tsma_config *config = make_config("curve_points=6", "work_limit=60");
    tsma_curve *curve = NULL;
    assert_int_equal(tsma_solve_curve(graph, config, &curve, NULL), TSMA_OK);
    printf("%s curve: digest %016" PRIx64 "\n", name, digest_curve(curve));
    tsma_curve_destroy(curve);
    tsma_config_destroy(config);
    tsma_graph_destroy(graph);
}

int main(void) {
    answer("constrained-50", make_constrained(50));
    answer("paper-60", read_sample("graphs/paper-60.tgff"));
    answer("mixed-400", read_sample("graphs/mixed-400.tgff"));
    return 0;
}
