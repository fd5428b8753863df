/* Graphs, results and curves as JSON: one line for each task or arc, so that diffs stay small. */
#include "base/number.h"
#include "format/write/escape.h"
#include "format/write/write.h"

#include <math.h>

static void add_value(tsma_text *out, double value) {
    tsma_text_add(out, isfinite(value) ? tsma_number(value).text : "null");
}

/* A member after the first, on the same line. */
static void add_inline(tsma_text *out, const char *key, double value) {
    tsma_text_add(out, ", \"");
    tsma_text_add(out, key);
    tsma_text_add(out, "\": ");
    add_value(out, value);
}

/* An object whose members each have a line. */
typedef struct object {
    tsma_text *out;
    int indent;
} object;

static object open_object(tsma_text *out, int indent) {
    tsma_text_printf(out, "{\n%*s\"format\": 1", indent + 2, "");
    return (object){out, indent + 2};
}

static void close_object(object to) {
    tsma_text_printf(to.out, "\n%*s}", to.indent - 2, "");
}

static void add_key(object to, const char *key) {
    tsma_text_printf(to.out, ",\n%*s\"%s\": ", to.indent, "", key);
}

static void add_number(object to, const char *key, double value) {
    add_key(to, key);
    add_value(to.out, value);
}

static void add_string(object to, const char *key, const char *value) {
    add_key(to, key);
    tsma_add_json_string(to.out, value);
}

static void open_list(object to, const char *key) {
    add_key(to, key);
    tsma_text_add(to.out, "[");
}

static void next_row(object to, size_t row) {
    tsma_text_printf(to.out, "%s\n%*s", row ? "," : "", to.indent + 2, "");
}

static void open_named_row(object to, const tsma_names *names, size_t row) {
    next_row(to, row);
    tsma_text_add(to.out, "{\"name\": ");
    tsma_add_json_string(to.out, tsma_names_at(names, row));
}

static void close_list(object to, size_t rows) {
    if (rows)
        tsma_text_printf(to.out, "\n%*s", to.indent, "");
    tsma_text_add(to.out, "]");
}

static void add_uses(tsma_text *out, const tsma_graph *graph, size_t task) {
    bool any = false;
    for (size_t resource = 0; resource < graph->resource_names.count; resource++) {
        double use = tsma_graph_task_use(graph, task, resource);
        if (use == 0)
            continue;
        tsma_text_add(out, any ? ", " : ", \"resources\": {");
        tsma_add_json_string(out, tsma_names_at(&graph->resource_names, resource));
        tsma_text_add(out, ": ");
        add_value(out, use);
        any = true;
    }
    tsma_text_add(out, any ? "}" : "");
}

static void add_tasks(object to, const tsma_graph *graph) {
    open_list(to, "tasks");
    for (size_t task = 0; task < graph->task_names.count; task++) {
        const tsma_task *given = &graph->tasks[task];
        open_named_row(to, &graph->task_names, task);
        for (int i = 0; i < TSMA_ATTRIBUTE_COUNT; i++)
            if (i <= TSMA_ATTRIBUTE_HW_TIME || !isnan(given->attribute[i]))
                add_inline(to.out, tsma_attribute_name((tsma_attribute)i), given->attribute[i]);
        if (given->pin != TSMA_SIDE_ANY)
            tsma_text_printf(to.out, ", \"pin\": \"%s\"", tsma_side_name(given->pin));
        add_uses(to.out, graph, task);
        tsma_text_add(to.out, "}");
    }
    close_list(to, graph->task_names.count);
}

static void add_arcs(object to, const tsma_graph *graph) {
    open_list(to, "arcs");
    for (size_t i = 0; i < graph->arc_count; i++) {
        const tsma_arc *arc = &graph->arcs[i];
        next_row(to, i);
        tsma_text_add(to.out, "{\"from\": ");
        tsma_add_json_string(to.out, tsma_names_at(&graph->task_names, (size_t)arc->from));
        tsma_text_add(to.out, ", \"to\": ");
        tsma_add_json_string(to.out, tsma_names_at(&graph->task_names, (size_t)arc->to));
        add_inline(to.out, "time", arc->time);
        tsma_text_add(to.out, "}");
    }
    close_list(to, graph->arc_count);
}

/* `use` is NULL for a graph, which also leaves out what is unset. */
static void add_resources(object to, const tsma_graph *graph, const double *use) {
    open_list(to, "resources");
    for (size_t resource = 0; resource < graph->resource_names.count; resource++) {
        double capacity = graph->resources[resource].capacity;
        open_named_row(to, &graph->resource_names, resource);
        if (use)
            add_inline(to.out, "use", use[resource]);
        if (use || isfinite(capacity))
            add_inline(to.out, "capacity", capacity);
        tsma_text_add(to.out, "}");
    }
    close_list(to, graph->resource_names.count);
}

void tsma_write_graph_json(tsma_text *out, const tsma_graph *graph) {
    object to = open_object(out, 0);
    add_tasks(to, graph);
    add_arcs(to, graph);
    if (graph->resource_names.count)
        add_resources(to, graph, NULL);
    close_object(to);
    tsma_text_add(out, "\n");
}

static void add_seconds(object to, double seconds) {
    add_number(to, "seconds", round(seconds * 1e6) / 1e6);
}

static void add_figures(object to, const tsma_result *result) {
    const char *goal = result->goal == TSMA_LEAST_COST ? "cost" : "makespan";
    add_string(to, "status", tsma_verdict_name(result->verdict));
    add_string(to, "explanation", result->explanation);
    add_number(to, "cost", result->cost);
    add_number(to, "makespan", result->makespan);
    add_number(to, "deadline", result->deadline);
    add_number(to, "budget", result->budget);
    add_string(to, "goal", result->has_fitness ? "fitness" : goal);
    add_key(to, "partition_given");
    tsma_text_add(to.out, result->partition_given ? "true" : "false");
    add_number(to, "objective", result->objective);
    add_number(to, "bound", result->bound);
    add_number(to, "gap", tsma_result_gap(result));
    add_number(to, "all_hardware_cost", result->all_hardware_cost);
    add_string(to, "comm", tsma_comm_name(result->comm));
    add_number(to, "cpus", (double)result->cpu_count);
    add_string(to, "stop", tsma_stop_name(result->stop));
    add_seconds(to, result->seconds);
    add_number(to, "work", result->work);
    add_number(to, "generations", (double)result->generations);
}

static void add_causes(object to, const tsma_result *result) {
    open_list(to, "cpu_loads");
    for (size_t cpu = 0; cpu < result->cpu_count; cpu++) {
        tsma_text_add(to.out, cpu ? ", " : "");
        add_value(to.out, result->cpu_load[cpu]);
    }
    close_list(to, 0);
    open_list(to, "critical_chain");
    for (size_t i = 0; i < result->critical_count; i++) {
        tsma_text_add(to.out, i ? ", " : "");
        tsma_add_json_string(to.out,
                             tsma_graph_task_name(result->graph, (size_t)result->critical[i]));
    }
    close_list(to, 0);
}

static void add_schedule(object to, const tsma_result *result) {
    const tsma_names *names = &result->graph->task_names;
    open_list(to, "tasks");
    for (size_t task = 0; task < names->count; task++) {
        const tsma_slot *slot = &result->slots[task];
        open_named_row(to, names, task);
        tsma_text_printf(to.out, ", \"side\": \"%s\"", tsma_side_name(slot->side));
        add_inline(to.out, "cpu", slot->cpu < 0 ? NAN : (double)slot->cpu);
        add_inline(to.out, "start", slot->start);
        add_inline(to.out, "finish", slot->finish);
        add_inline(to.out, "slack", slot->slack);
        tsma_text_add(to.out, "}");
    }
    close_list(to, names->count);
}

static void add_result(tsma_text *out, const tsma_result *result, int indent) {
    object to = open_object(out, indent);
    add_figures(to, result);
    add_resources(to, result->graph, result->resource_use);
    add_causes(to, result);
    add_schedule(to, result);
    close_object(to);
}

void tsma_write_result_json(tsma_text *out, const tsma_result *result) {
    add_result(out, result, 0);
    tsma_text_add(out, "\n");
}

void tsma_write_curve_json(tsma_text *out, const tsma_curve *curve) {
    object to = open_object(out, 0);
    add_string(to, "stop", tsma_stop_name(curve->stop));
    add_seconds(to, curve->seconds);
    open_list(to, "points");
    for (size_t point = 0; point < curve->point_count; point++) {
        next_row(to, point);
        add_result(out, curve->points[point], to.indent + 2);
    }
    close_list(to, curve->point_count);
    close_object(to);
    tsma_text_add(out, "\n");
}
