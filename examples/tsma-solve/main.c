#include "tool.h"

enum {
    EXIT_FEASIBLE = 0,
    EXIT_NONE_FOUND = 1,
    EXIT_TROUBLE = 2
};

static bool use_start(const command *run, const tsma_graph *graph, const char *path) {
    tsma_partition *start = read_partition(run, path);
    if (!start)
        return false;
    size_t task = 0, count = tsma_graph_task_count(graph);
    while (task < count &&
           tsma_partition_task_side(start, tsma_graph_task_name(graph, task)) == TSMA_SIDE_ANY)
        task++;
    if (task == count)
        complain("warning: '%s' gives a side to none of the graph's tasks", path);
    bool used = succeeded(run, tsma_config_set_start(run->config, start, run->error));
    tsma_partition_destroy(start);
    return used;
}

static bool schedule(const command *run, const tsma_graph *graph, answer *found) {
    tsma_partition *partition = read_partition(run, value_of(run, OWN_PARTITION));
    bool done = partition && succeeded(run, tsma_scheduler_run(NULL, graph, partition, run->config,
                                                               &found->result, run->error));
    tsma_partition_destroy(partition);
    return done;
}

static bool search(const command *run, const tsma_graph *graph, answer *found) {
    tsma_status status = value_of(run, OWN_CURVE)
                             ? tsma_solve_curve(graph, run->config, &found->curve, run->error)
                             : tsma_solve(graph, run->config, &found->result, run->error);
    return succeeded(run, status);
}

static int solve(const command *run, const tsma_graph *graph) {
    const char *start = value_of(run, OWN_START), *priorities = value_of(run, OWN_PRIORITIES);
    watch watcher;
    if ((start && !use_start(run, graph, start)) ||
        (priorities && !use_priorities(run, graph, priorities)) || !start_watching(run, &watcher))
        return EXIT_TROUBLE;
    answer found = {0};
    bool done =
        value_of(run, OWN_PARTITION) ? schedule(run, graph, &found) : search(run, graph, &found);
    stop_watching(run, &watcher, found.result);
    done = done && write_outputs(run, found);
    bool feasible = is_feasible(found.curve ? tsma_curve_point(found.curve, 0) : found.result);
    tsma_result_destroy(found.result);
    tsma_curve_destroy(found.curve);
    return !done ? EXIT_TROUBLE : feasible ? EXIT_FEASIBLE : EXIT_NONE_FOUND;
}

static int obey(const command *run) {
    if (value_of(run, OWN_HELP) || value_of(run, OWN_VERSION)) {
        if (value_of(run, OWN_HELP))
            print_help();
        else
            printf("tsma-solve %s\n", tsma_version());
        return flush_standard_output() ? 0 : EXIT_TROUBLE;
    }
    tsma_graph *graph = check_usage(run) && check_outputs(run) ? read_graph(run) : NULL;
    if (!graph)
        return EXIT_TROUBLE;
    int status;
    if (value_of(run, OWN_CONVERT))
        status = write_outputs(run, (answer){.graph = graph}) ? 0 : EXIT_TROUBLE;
    else
        status = solve(run, graph);
    tsma_graph_destroy(graph);
    return status;
}

int main(int count, char **arguments) {
    arguments = start_process(&count, arguments);
    command run = {.config = tsma_config_create(), .error = tsma_error_create()};
    int status = EXIT_TROUBLE;
    if (!arguments || !run.config || !run.error)
        complain("out of memory");
    else if (parse_arguments(&run, count, arguments))
        status = obey(&run);
    release_arguments(&run);
    tsma_config_destroy(run.config);
    tsma_error_destroy(run.error);
    return status;
}
