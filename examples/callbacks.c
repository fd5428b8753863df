/* Both callbacks: a fitness of our own, and a progress report that decides when to stop.
 *
 *     callbacks test/graphs/paper-30.tgff
 */
#include <math.h>
#include <stdio.h>
#include <tsma.h>

typedef struct study {
    const tsma_graph *graph;
    double port_cost; /* of each arc between hardware and software */
    double patience;  /* the work to spend after the last improvement */
    double best, work_at_best;
} study;

/* The built-in cost knows nothing of the ports that join the two sides. The library still
 * enforces the deadline, so the fitness need not. */
static int cost_with_ports(const tsma_candidate *candidate, double *fitness, void *user) {
    const study *our = user;
    *fitness = tsma_candidate_cost(candidate);
    for (size_t arc = 0; arc < tsma_graph_arc_count(our->graph); arc++)
        if (tsma_candidate_task_side(candidate, tsma_graph_arc_from(our->graph, arc)) !=
            tsma_candidate_task_side(candidate, tsma_graph_arc_to(our->graph, arc)))
            *fitness += our->port_cost;
    return 0;
}

static int report(const tsma_result *best, void *user) {
    study *our = user;
    if (tsma_result_verdict(best) != TSMA_VERDICT_FEASIBLE)
        return 0;
    if (tsma_result_objective(best) < our->best) {
        our->best = tsma_result_objective(best);
        our->work_at_best = tsma_result_work(best);
        printf("%8.3f s: fitness %g\n", tsma_result_seconds(best), our->best);
    }
    return tsma_result_work(best) - our->work_at_best > our->patience; /* 1 stops the run */
}

int main(int count, char **arguments) {
    if (count != 2) {
        fprintf(stderr, "usage: callbacks GRAPH\n");
        return 2;
    }
    tsma_error *error = tsma_error_create();
    tsma_config *config = tsma_config_create();
    tsma_graph *graph = NULL;
    tsma_result *result = NULL;
    char *summary = NULL;

    int failed = tsma_graph_read_file(arguments[1], NULL, &graph, error) != TSMA_OK;
    study our = {.graph = graph, .port_cost = 20, .patience = 100, .best = INFINITY};
    failed = failed || tsma_config_set_number(config, "slack", 0.3, error) ||
             tsma_config_set_fitness(config, cost_with_ports, &our, error) ||
             tsma_config_set_progress(config, report, &our, error) ||
             tsma_solve(graph, config, &result, error) ||
             tsma_result_write_memory(result, "text", &summary, error);
    if (failed)
        fprintf(stderr, "%s\n", tsma_error_message(error));
    else
        printf("\n%s", summary);

    tsma_text_destroy(summary);
    tsma_result_destroy(result);
    tsma_graph_destroy(graph);
    tsma_config_destroy(config);
    tsma_error_destroy(error);
    return failed;
}
