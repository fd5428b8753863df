/* The public functions that change a graph, by name. */
#include "model/graph.h"

#include <math.h>
#include <string.h>

static tsma_status find_task(const tsma_graph *graph, const char *task, size_t *index,
                             tsma_error *error) {
    TSMA_REQUIRE(graph, error);
    TSMA_REQUIRE(task, error);
    return tsma_look_up(&graph->task_names, task, "task", index, error);
}

static tsma_status about_task(tsma_status status, const char *task, tsma_error *error) {
    if (status != TSMA_OK)
        tsma_error_prepend(error, "task '%s': ", task);
    return status;
}

tsma_status tsma_graph_add_task(tsma_graph *graph, const char *name, double sw_time, double hw_time,
                                double hw_cost, tsma_error *error) {
    TSMA_REQUIRE(graph, error);
    TSMA_REQUIRE(name, error);
    const double values[] = {[TSMA_ATTRIBUTE_SW_TIME] = sw_time,
                             [TSMA_ATTRIBUTE_HW_TIME] = hw_time,
                             [TSMA_ATTRIBUTE_HW_COST] = hw_cost};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        TSMA_TRY(
            about_task(tsma_check_attribute((tsma_attribute)i, values[i], error), name, error));
    TSMA_TRY(tsma_graph_append_task(graph, name, strlen(name), error));
    memcpy(graph->tasks[graph->task_names.count - 1].attribute, values, sizeof values);
    return TSMA_OK;
}

tsma_status tsma_graph_add_arc(tsma_graph *graph, const char *from, const char *to, double time,
                               tsma_error *error) {
    TSMA_REQUIRE(from, error);
    TSMA_REQUIRE(to, error);
    size_t producer, consumer;
    TSMA_TRY(find_task(graph, from, &producer, error));
    TSMA_TRY(find_task(graph, to, &consumer, error));
    tsma_status status = tsma_check_amount(time, "time", error);
    if (status != TSMA_OK) {
        tsma_error_prepend(error, "arc '%s' -> '%s': ", from, to);
        return status;
    }
    return tsma_graph_append_arc(graph, producer, consumer, time, error);
}

tsma_status tsma_graph_set_attribute(tsma_graph *graph, const char *task, tsma_attribute attribute,
                                     double value, tsma_error *error) {
    size_t index;
    TSMA_TRY(find_task(graph, task, &index, error));
    TSMA_TRY(about_task(tsma_check_attribute(attribute, value, error), task, error));
    graph->tasks[index].attribute[attribute] = value;
    return TSMA_OK;
}

tsma_status tsma_graph_unset_attribute(tsma_graph *graph, const char *task,
                                       tsma_attribute attribute, tsma_error *error) {
    size_t index;
    TSMA_TRY(find_task(graph, task, &index, error));
    if ((unsigned)attribute >= TSMA_ATTRIBUTE_COUNT)
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "%d is not an attribute", (int)attribute);
    graph->tasks[index].attribute[attribute] = NAN;
    return TSMA_OK;
}

tsma_status tsma_graph_set_pin(tsma_graph *graph, const char *task, tsma_side side,
                               tsma_error *error) {
    size_t index;
    TSMA_TRY(find_task(graph, task, &index, error));
    if ((unsigned)side > TSMA_SIDE_ANY)
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "%d is not a side", (int)side);
    graph->tasks[index].pin = side;
    return TSMA_OK;
}

tsma_status tsma_graph_set_use(tsma_graph *graph, const char *task, const char *resource,
                               double amount, tsma_error *error) {
    size_t index, column;
    TSMA_TRY(find_task(graph, task, &index, error));
    TSMA_REQUIRE(resource, error);
    TSMA_TRY(about_task(tsma_check_amount(amount, resource, error), task, error));
    TSMA_TRY(tsma_graph_intern_resource(graph, resource, strlen(resource), &column, error));
    return tsma_graph_store_use(graph, index, column, amount, error);
}

tsma_status tsma_graph_set_capacity(tsma_graph *graph, const char *resource, double capacity,
                                    tsma_error *error) {
    TSMA_REQUIRE(graph, error);
    TSMA_REQUIRE(resource, error);
    if (capacity != INFINITY && tsma_check_amount(capacity, "capacity", error) != TSMA_OK) {
        tsma_error_prepend(error, "resource '%s': ", resource);
        return TSMA_ERROR_ARGUMENT;
    }
    size_t column;
    TSMA_TRY(tsma_graph_intern_resource(graph, resource, strlen(resource), &column, error));
    graph->resources[column].capacity = capacity;
    return TSMA_OK;
}
