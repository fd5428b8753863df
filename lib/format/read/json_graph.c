/* A graph in JSON. */
#include "format/read/json.h"

#include "format/read/field.h"
#include "format/read/figure.h"
#include "format/read/read.h"

typedef struct graph_reader {
    tsma_input *input;
    tsma_router task_router, arc_router;
} graph_reader;

static tsma_status read_resource(void *context, json_t *record) {
    tsma_input *input = ((graph_reader *)context)->input;
    tsma_graph *graph = input->draft->graph;
    size_t known = graph->resource_names.count;
    tsma_span name;
    int slot;
    double capacity;
    TSMA_TRY(tsma_json_name(input, record, "name", &name));
    TSMA_TRY(tsma_resource_slot(input, name, &slot));
    if (graph->resource_names.count == known)
        return TSMA_MALFORMED(input, "resource '%s' is defined twice", tsma_show(name).text);
    TSMA_TRY(tsma_about(
        input, tsma_json_figure(input, json_object_get(record, "capacity"), "capacity", &capacity),
        "resource", name));
    if (capacity >= 0)
        graph->resources[known].capacity = capacity;
    const char *key;
    json_t *value;
    json_object_foreach(record, key, value) {
        if (strcmp(key, "name") != 0 && strcmp(key, "capacity") != 0)
            TSMA_TRY(tsma_ignore(input, "resource key", tsma_span_of(key)));
    }
    return TSMA_OK;
}

static tsma_status read_uses(tsma_input *input, size_t task, json_t *uses) {
    if (!json_is_object(uses) && !json_is_null(uses))
        return TSMA_MALFORMED(input, "resources should be an object, such as {\"LUT\": 12}");
    const char *key;
    json_t *value;
    json_object_foreach(uses, key, value) {
        int slot;
        double use;
        TSMA_TRY(tsma_resource_slot(input, tsma_span_of(key), &slot));
        TSMA_TRY(tsma_json_figure(input, value, key, &use));
        TSMA_TRY(tsma_set_slot(input, task, slot, use));
    }
    return TSMA_OK;
}

static tsma_status find_routes(tsma_input *input, tsma_router *router, const char *key,
                               tsma_routes **routes) {
    TSMA_TRY(tsma_router_find(router, input, tsma_span_of(key), routes));
    if (!(*routes)->unknown)
        return TSMA_OK;
    (*routes)->unknown = false;
    return tsma_ignore(input, router->allowed == TSMA_ARC_ROLES ? "arc key" : "task key",
                       tsma_span_of(key));
}

static tsma_status read_figure(const tsma_input *input, const json_t *value, const char *key,
                               tsma_route route, double *figure) {
    if (route.slot == TSMA_ROLE_PIN) {
        tsma_side side;
        TSMA_TRY(tsma_json_side(input, value, key, &side));
        *figure = side;
        return TSMA_OK;
    }
    TSMA_TRY(tsma_json_figure(input, value, key, figure));
    return tsma_scale(input, route.factor, figure);
}

static tsma_status read_task_keys(graph_reader *reader, size_t task, json_t *record) {
    const char *key;
    json_t *value;
    json_object_foreach(record, key, value) {
        if (strcmp(key, "name") == 0 || strcmp(key, "resources") == 0)
            continue;
        tsma_routes *routes;
        TSMA_TRY(find_routes(reader->input, &reader->task_router, key, &routes));
        for (int i = 0; i < routes->count; i++) {
            double figure;
            TSMA_TRY(read_figure(reader->input, value, key, routes->items[i], &figure));
            TSMA_TRY(tsma_set_slot(reader->input, task, routes->items[i].slot, figure));
        }
    }
    json_t *uses = json_object_get(record, "resources");
    return uses ? read_uses(reader->input, task, uses) : TSMA_OK;
}

static tsma_status read_task(void *context, json_t *record) {
    graph_reader *reader = context;
    tsma_span name;
    size_t task;
    TSMA_TRY(tsma_json_name(reader->input, record, "name", &name));
    TSMA_TRY(tsma_declare_task(reader->input, name, &task));
    return tsma_about(reader->input, read_task_keys(reader, task, record), "task", name);
}

static tsma_status read_arc_time(graph_reader *reader, json_t *record, double *time) {
    const char *key;
    json_t *value;
    *time = NAN;
    json_object_foreach(record, key, value) {
        if (strcmp(key, "from") == 0 || strcmp(key, "to") == 0)
            continue;
        tsma_routes *routes;
        TSMA_TRY(find_routes(reader->input, &reader->arc_router, key, &routes));
        if (routes->count > 0)
            TSMA_TRY(read_figure(reader->input, value, key, routes->items[0], time));
    }
    return TSMA_OK;
}

static tsma_status read_arc(void *context, json_t *record) {
    graph_reader *reader = context;
    tsma_input *input = reader->input;
    tsma_span from, to;
    size_t producer, consumer;
    double time;
    TSMA_TRY(tsma_json_name(input, record, "from", &from));
    TSMA_TRY(tsma_json_name(input, record, "to", &to));
    TSMA_TRY(tsma_mention_task(input, from, &producer));
    TSMA_TRY(tsma_mention_task(input, to, &consumer));
    TSMA_TRY(tsma_about(input, read_arc_time(reader, record, &time), "the arc from", from));
    return tsma_add_arc(input, producer, consumer, time);
}

static tsma_status read_graph(graph_reader *reader) {
    tsma_input *input = reader->input;
    tsma_json_outline outline;
    TSMA_TRY(tsma_json_survey(input, &outline));
    if (!outline.tasks.at && !outline.arcs.at)
        return TSMA_MALFORMED(input, "this is no graph: it has no key \"tasks\"");
    input->draft->only_arcs = !outline.tasks.at;
    TSMA_TRY(tsma_json_each(input, outline.resources, read_resource, reader));
    TSMA_TRY(tsma_json_each(input, outline.tasks, read_task, reader));
    return tsma_json_each(input, outline.arcs, read_arc, reader);
}

tsma_status tsma_parse_json(tsma_input *input) {
    graph_reader reader = {input, {.allowed = TSMA_TASK_ROLES}, {.allowed = TSMA_ARC_ROLES}};
    tsma_status status = read_graph(&reader);
    tsma_router_release(&reader.task_router);
    tsma_router_release(&reader.arc_router);
    return status;
}
