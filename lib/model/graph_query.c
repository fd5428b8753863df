/* The public functions that read a graph. */
#include "model/graph.h"

#include <math.h>
#include <string.h>

const char *tsma_side_name(tsma_side side) {
    static const char *const names[] = {"sw", "hw", "any"};
    return (unsigned)side <= TSMA_SIDE_ANY ? names[side] : "invalid";
}

const char *tsma_attribute_name(tsma_attribute attribute) {
    static const char *const names[] = {"sw_time", "hw_time", "hw_cost", "sw_cost",
                                        "runs",    "release", "deadline"};
    return (unsigned)attribute < TSMA_ATTRIBUTE_COUNT ? names[attribute] : "invalid";
}

size_t tsma_graph_task_count(const tsma_graph *graph) {
    return graph ? graph->task_names.count : 0;
}

size_t tsma_graph_find_task(const tsma_graph *graph, const char *name) {
    return graph && name ? tsma_names_find(&graph->task_names, name, strlen(name)) : TSMA_NO_INDEX;
}

const char *tsma_graph_task_name(const tsma_graph *graph, size_t task) {
    return task < tsma_graph_task_count(graph) ? tsma_names_at(&graph->task_names, task) : NULL;
}

double tsma_graph_task_attribute(const tsma_graph *graph, size_t task, tsma_attribute attribute) {
    if (task >= tsma_graph_task_count(graph) || (unsigned)attribute >= TSMA_ATTRIBUTE_COUNT)
        return NAN;
    return graph->tasks[task].attribute[attribute];
}

tsma_side tsma_graph_task_pin(const tsma_graph *graph, size_t task) {
    return task < tsma_graph_task_count(graph) ? graph->tasks[task].pin : TSMA_SIDE_ANY;
}

double tsma_graph_task_use(const tsma_graph *graph, size_t task, size_t resource) {
    if (task >= tsma_graph_task_count(graph) || resource >= tsma_graph_resource_count(graph))
        return NAN;
    return task < graph->resources[resource].use_count ? graph->resources[resource].use[task] : 0;
}

size_t tsma_graph_arc_count(const tsma_graph *graph) {
    return graph ? graph->arc_count : 0;
}

size_t tsma_graph_arc_from(const tsma_graph *graph, size_t arc) {
    return arc < tsma_graph_arc_count(graph) ? (size_t)graph->arcs[arc].from : TSMA_NO_INDEX;
}

size_t tsma_graph_arc_to(const tsma_graph *graph, size_t arc) {
    return arc < tsma_graph_arc_count(graph) ? (size_t)graph->arcs[arc].to : TSMA_NO_INDEX;
}

double tsma_graph_arc_time(const tsma_graph *graph, size_t arc) {
    return arc < tsma_graph_arc_count(graph) ? graph->arcs[arc].time : NAN;
}

size_t tsma_graph_resource_count(const tsma_graph *graph) {
    return graph ? graph->resource_names.count : 0;
}

size_t tsma_graph_find_resource(const tsma_graph *graph, const char *name) {
    return graph && name ? tsma_names_find(&graph->resource_names, name, strlen(name))
                         : TSMA_NO_INDEX;
}

const char *tsma_graph_resource_name(const tsma_graph *graph, size_t resource) {
    if (resource >= tsma_graph_resource_count(graph))
        return NULL;
    return tsma_names_at(&graph->resource_names, resource);
}

double tsma_graph_resource_capacity(const tsma_graph *graph, size_t resource) {
    return resource < tsma_graph_resource_count(graph) ? graph->resources[resource].capacity : NAN;
}

size_t tsma_graph_warning_count(const tsma_graph *graph) {
    return graph ? graph->warnings.count : 0;
}

const char *tsma_graph_warning(const tsma_graph *graph, size_t warning) {
    if (warning >= tsma_graph_warning_count(graph))
        return NULL;
    return tsma_names_at(&graph->warnings, warning);
}
