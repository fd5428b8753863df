/* What makes names, numbers, tasks and whole graphs valid. */
#include "model/graph.h"

#include "base/number.h"
#include "base/utf8.h"

#include <math.h>
#include <string.h>

tsma_status tsma_check_amount(double value, const char *what, tsma_error *error) {
    if (isfinite(value) && value >= 0)
        return TSMA_OK;
    return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "%s is %s (%s)", what,
                     isfinite(value) ? "negative" : "not finite", tsma_number(value).text);
}

tsma_status tsma_check_attribute(tsma_attribute attribute, double value, tsma_error *error) {
    if ((unsigned)attribute >= TSMA_ATTRIBUTE_COUNT)
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "%d is not an attribute", (int)attribute);
    TSMA_TRY(tsma_check_amount(value, tsma_attribute_name(attribute), error));
    if (attribute == TSMA_ATTRIBUTE_RUNS && (value < 1 || value > 1e12 || value != floor(value)))
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT,
                         "runs is %s, but must be a whole number from 1 to 1e12",
                         tsma_number(value).text);
    return TSMA_OK;
}

tsma_status tsma_check_name(const char *name, size_t size, const char *kind, tsma_error *error) {
    if (size == 0)
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "a %s's name is empty", kind);
    if (tsma_utf8_valid_prefix(name, size) < size || memchr(name, '\0', size))
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "the %s name '%.*s' is not UTF-8 text", kind,
                         size < 200 ? (int)size : 200, name);
    return TSMA_OK;
}

tsma_status tsma_look_up(const tsma_names *names, const char *name, const char *kind, size_t *index,
                         tsma_error *error) {
    *index = tsma_names_find(names, name, strlen(name));
    if (*index != TSMA_NO_INDEX)
        return TSMA_OK;
    tsma_error_set(error, "unknown %s '%s'", kind, name);
    const char *nearest = error ? tsma_names_nearest(names, name) : NULL;
    if (nearest)
        tsma_error_append(error, "; did you mean '%s'?", nearest);
    return TSMA_ERROR_ARGUMENT;
}

tsma_side tsma_task_only_side(const tsma_task *task) {
    if (isnan(task->attribute[TSMA_ATTRIBUTE_SW_TIME]))
        return TSMA_SIDE_HARDWARE;
    return isnan(task->attribute[TSMA_ATTRIBUTE_HW_TIME]) ? TSMA_SIDE_SOFTWARE : task->pin;
}

static const char *task_fault(const tsma_task *task) {
    const double *attribute = task->attribute;
    bool in_software = !isnan(attribute[TSMA_ATTRIBUTE_SW_TIME]);
    bool in_hardware = !isnan(attribute[TSMA_ATTRIBUTE_HW_TIME]);
    if (!in_software && !in_hardware)
        return "has neither a sw_time nor a hw_time";
    if (in_hardware && isnan(attribute[TSMA_ATTRIBUTE_HW_COST]))
        return "has a hw_time but no hw_cost";
    if (task->pin == TSMA_SIDE_SOFTWARE && !in_software)
        return "is pinned to software but has no sw_time";
    if (task->pin == TSMA_SIDE_HARDWARE && !in_hardware)
        return "is pinned to hardware but has no hw_time";
    if (attribute[TSMA_ATTRIBUTE_RELEASE] > attribute[TSMA_ATTRIBUTE_DEADLINE])
        return "has its release after its deadline";
    return NULL;
}

tsma_status tsma_graph_check_task(const tsma_graph *graph, size_t task, tsma_error *error) {
    const char *fault = task_fault(&graph->tasks[task]);
    if (!fault)
        return TSMA_OK;
    return TSMA_FAIL(error, TSMA_ERROR_GRAPH, "task '%s' %s",
                     tsma_names_at(&graph->task_names, task), fault);
}

tsma_status tsma_graph_check(const tsma_graph *graph, tsma_error *error) {
    TSMA_REQUIRE(graph, error);
    if (graph->task_names.count == 0)
        return TSMA_FAIL(error, TSMA_ERROR_GRAPH, "the graph is empty: it has no tasks");
    for (size_t task = 0; task < graph->task_names.count; task++)
        TSMA_TRY(tsma_graph_check_task(graph, task, error));
    return tsma_graph_sort(graph, NULL, NULL, error);
}
