/* A graph's life, and its builders by index. */
#include "model/graph.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

tsma_graph *tsma_graph_create(void) {
    tsma_graph *graph = calloc(1, sizeof *graph);
    if (graph)
        atomic_init(&graph->owners, 1);
    return graph;
}

tsma_graph *tsma_graph_copy(const tsma_graph *graph) {
    tsma_graph *copy = graph ? tsma_graph_create() : NULL;
    if (!copy)
        return NULL;
    copy->task_capacity = graph->task_names.count;
    copy->tasks = tsma_duplicate(graph->tasks, copy->task_capacity * sizeof *graph->tasks);
    copy->arc_count = copy->arc_capacity = graph->arc_count;
    copy->arcs = tsma_duplicate(graph->arcs, graph->arc_count * sizeof *graph->arcs);
    bool whole = copy->tasks && copy->arcs &&
                 tsma_names_copy(&copy->task_names, &graph->task_names) &&
                 tsma_names_copy(&copy->resource_names, &graph->resource_names) &&
                 tsma_names_copy(&copy->warnings, &graph->warnings);
    for (size_t r = 0; whole && r < graph->resource_names.count; r++) {
        const tsma_resource *resource = &graph->resources[r];
        copy->resources[r] = *resource;
        copy->resources[r].use =
            tsma_duplicate(resource->use, resource->use_count * sizeof(double));
        whole = copy->resources[r].use != NULL;
    }
    if (whole)
        return copy;
    tsma_graph_destroy(copy);
    return NULL;
}

tsma_graph *tsma_graph_share(tsma_graph *graph) {
    atomic_fetch_add(&graph->owners, 1);
    return graph;
}

void tsma_graph_destroy(tsma_graph *graph) {
    if (!graph || atomic_fetch_sub(&graph->owners, 1) > 1)
        return;
    for (size_t r = 0; r < TSMA_MAX_RESOURCES; r++)
        free(graph->resources[r].use);
    tsma_names_release(&graph->task_names);
    tsma_names_release(&graph->resource_names);
    tsma_names_release(&graph->warnings);
    free(graph->tasks);
    free(graph->arcs);
    free(graph);
}

tsma_status tsma_graph_append_task(tsma_graph *graph, const char *name, size_t size,
                                   tsma_error *error) {
    size_t count = graph->task_names.count;
    TSMA_TRY(tsma_check_name(name, size, "task", error));
    if (count >= TSMA_MAX_TASKS)
        return TSMA_FAIL(error, TSMA_ERROR_LIMIT, "more than %d tasks", TSMA_MAX_TASKS);
    if (!tsma_reserve(&graph->tasks, &graph->task_capacity, count + 1, sizeof *graph->tasks))
        return tsma_fail_memory(error);
    size_t task = tsma_names_intern(&graph->task_names, name, size);
    if (task == TSMA_NO_INDEX)
        return tsma_fail_memory(error);
    if (task < count)
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "task '%s' is defined twice",
                         tsma_names_at(&graph->task_names, task));
    for (int attribute = 0; attribute < TSMA_ATTRIBUTE_COUNT; attribute++)
        graph->tasks[task].attribute[attribute] = NAN;
    graph->tasks[task].pin = TSMA_SIDE_ANY;
    return TSMA_OK;
}

tsma_status tsma_graph_append_arc(tsma_graph *graph, size_t from, size_t to, double time,
                                  tsma_error *error) {
    if (from == to) {
        const char *name = tsma_names_at(&graph->task_names, from);
        return TSMA_FAIL(error, TSMA_ERROR_GRAPH, "the graph has a cycle: %s -> %s", name, name);
    }
    if (graph->arc_count >= TSMA_MAX_ARCS)
        return TSMA_FAIL(error, TSMA_ERROR_LIMIT, "more than %d arcs", TSMA_MAX_ARCS);
    if (!tsma_reserve(&graph->arcs, &graph->arc_capacity, graph->arc_count + 1, sizeof(tsma_arc)))
        return tsma_fail_memory(error);
    graph->arcs[graph->arc_count++] = (tsma_arc){(int32_t)from, (int32_t)to, time};
    return TSMA_OK;
}

static bool cover_tasks(tsma_resource *resource, size_t task_count) {
    size_t before = resource->use_count;
    if (!tsma_reserve(&resource->use, &resource->use_count, task_count, sizeof(double)))
        return false;
    for (size_t task = before; task < resource->use_count; task++)
        resource->use[task] = 0;
    return true;
}

tsma_status tsma_graph_intern_resource(tsma_graph *graph, const char *name, size_t size,
                                       size_t *resource, tsma_error *error) {
    TSMA_TRY(tsma_check_name(name, size, "resource", error));
    *resource = tsma_names_find(&graph->resource_names, name, size);
    if (*resource != TSMA_NO_INDEX)
        return TSMA_OK;
    if (graph->resource_names.count == TSMA_MAX_RESOURCES)
        return TSMA_FAIL(error, TSMA_ERROR_LIMIT, "more than %d resources", TSMA_MAX_RESOURCES);
    tsma_resource *added = &graph->resources[graph->resource_names.count];
    added->capacity = INFINITY;
    if (cover_tasks(added, graph->task_names.count))
        *resource = tsma_names_intern(&graph->resource_names, name, size);
    return *resource == TSMA_NO_INDEX ? tsma_fail_memory(error) : TSMA_OK;
}

tsma_status tsma_graph_store_use(tsma_graph *graph, size_t task, size_t resource, double amount,
                                 tsma_error *error) {
    if (!cover_tasks(&graph->resources[resource], task + 1))
        return tsma_fail_memory(error);
    graph->resources[resource].use[task] = amount;
    return TSMA_OK;
}
