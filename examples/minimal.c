#include <stdio.h>
#include <tsma.h>

int main(void) {
    tsma_error *error = tsma_error_create();
    tsma_graph *graph = tsma_graph_create();
    tsma_config *config = tsma_config_create();
    tsma_result *result = NULL;

    /* A task has a software time, a hardware time and a hardware cost; an arc has a time. */
    int failed = tsma_graph_add_task(graph, "read", 40, 30, 90, error) ||
                 tsma_graph_add_task(graph, "filter", 420, 60, 310, error) ||
                 tsma_graph_add_task(graph, "encode", 330, 140, 380, error) ||
                 tsma_graph_add_arc(graph, "read", "filter", 12, error) ||
                 tsma_graph_add_arc(graph, "filter", "encode", 6, error) ||
                 tsma_config_set_number(config, "deadline", 500, error) ||
                 tsma_solve(graph, config, &result, error);
    if (failed) {
        fprintf(stderr, "%s\n", tsma_error_message(error));
    } else {
        printf("%s: cost %g, makespan %g\n", tsma_verdict_name(tsma_result_verdict(result)),
               tsma_result_cost(result), tsma_result_makespan(result));
        for (size_t task = 0; task < tsma_graph_task_count(graph); task++)
            printf("%s: %s\n", tsma_graph_task_name(graph, task),
                   tsma_side_name(tsma_result_task_side(result, task)));
    }
    tsma_result_destroy(result);
    tsma_config_destroy(config);
    tsma_graph_destroy(graph);
    tsma_error_destroy(error);
    return failed;
}
