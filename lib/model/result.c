/* The life of results and curves, and the public functions that read them. */
#include "model/result.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

tsma_result *tsma_result_create(tsma_graph *graph, size_t cpu_count) {
    tsma_result *result = calloc(1, sizeof *result);
    if (!result)
        return NULL;
    result->graph = tsma_graph_share(graph);
    result->slots = calloc(graph->task_names.count, sizeof *result->slots);
    result->critical = calloc(graph->task_names.count, sizeof *result->critical);
    result->cpu_load = calloc(cpu_count, sizeof *result->cpu_load);
    result->cpu_count = cpu_count;
    if (result->slots && result->critical && result->cpu_load)
        return result;
    tsma_result_destroy(result);
    return NULL;
}

tsma_result *tsma_result_copy(const tsma_result *result) {
    tsma_result *copy = result ? tsma_result_create(result->graph, result->cpu_count) : NULL;
    if (!copy)
        return NULL;
    tsma_result room = *copy;
    size_t count = result->graph->task_names.count;
    *copy = *result;
    copy->slots = memcpy(room.slots, result->slots, count * sizeof *room.slots);
    copy->critical = memcpy(room.critical, result->critical, count * sizeof *room.critical);
    copy->cpu_load = memcpy(room.cpu_load, result->cpu_load, room.cpu_count * sizeof(double));
    return copy;
}

void tsma_result_destroy(tsma_result *result) {
    if (!result)
        return;
    tsma_graph_destroy(result->graph);
    free(result->slots);
    free(result->critical);
    free(result->cpu_load);
    free(result);
}

const char *tsma_verdict_name(tsma_verdict verdict) {
    static const char *const names[] = {"unknown", "feasible", "optimal", "infeasible"};
    return (size_t)verdict < sizeof names / sizeof *names ? names[verdict] : "invalid";
}

const char *tsma_stop_name(tsma_stop stop) {
    static const char *const names[] = {"none",        "finished", "work_limit",
                                        "generations", "stall",    "time_limit",
                                        "target",      "callback", "cancelled"};
    return (size_t)stop < sizeof names / sizeof *names ? names[stop] : "invalid";
}

const tsma_graph *tsma_result_graph(const tsma_result *result) {
    return result ? result->graph : NULL;
}

tsma_verdict tsma_result_verdict(const tsma_result *result) {
    return result ? result->verdict : TSMA_VERDICT_UNKNOWN;
}

tsma_stop tsma_result_stop(const tsma_result *result) {
    return result ? result->stop : TSMA_STOP_NONE;
}

const char *tsma_result_explanation(const tsma_result *result) {
    return result ? result->explanation : NULL;
}

double tsma_result_objective(const tsma_result *result) {
    return result ? result->objective : NAN;
}

double tsma_result_cost(const tsma_result *result) {
    return result ? result->cost : NAN;
}

double tsma_result_all_hardware_cost(const tsma_result *result) {
    return result ? result->all_hardware_cost : NAN;
}

double tsma_result_makespan(const tsma_result *result) {
    return result ? result->makespan : NAN;
}

double tsma_result_deadline(const tsma_result *result) {
    return result ? result->deadline : NAN;
}

double tsma_result_budget(const tsma_result *result) {
    return result ? result->budget : NAN;
}

double tsma_result_bound(const tsma_result *result) {
    return result ? result->bound : NAN;
}

double tsma_result_seconds(const tsma_result *result) {
    return result ? result->seconds : NAN;
}

double tsma_result_work(const tsma_result *result) {
    return result ? result->work : NAN;
}

double tsma_result_gap(const tsma_result *result) {
    tsma_verdict verdict = tsma_result_verdict(result);
    if ((verdict != TSMA_VERDICT_FEASIBLE && verdict != TSMA_VERDICT_OPTIMAL) ||
        isnan(result->bound))
        return NAN;
    return result->objective > 0 ? (result->objective - result->bound) / result->objective : 0;
}

size_t tsma_result_generation_count(const tsma_result *result) {
    return result ? result->generations : 0;
}

static const tsma_slot *slot_of(const tsma_result *result, size_t task) {
    static const tsma_slot none = {TSMA_SIDE_ANY, -1, NAN, NAN, NAN};
    return result && task < result->graph->task_names.count ? &result->slots[task] : &none;
}

tsma_side tsma_result_task_side(const tsma_result *result, size_t task) {
    return slot_of(result, task)->side;
}

size_t tsma_result_task_cpu(const tsma_result *result, size_t task) {
    int32_t cpu = slot_of(result, task)->cpu;
    return cpu < 0 ? TSMA_NO_INDEX : (size_t)cpu;
}

double tsma_result_task_start(const tsma_result *result, size_t task) {
    return slot_of(result, task)->start;
}

double tsma_result_task_finish(const tsma_result *result, size_t task) {
    return slot_of(result, task)->finish;
}

double tsma_result_task_slack(const tsma_result *result, size_t task) {
    return slot_of(result, task)->slack;
}

size_t tsma_result_critical_task_count(const tsma_result *result) {
    return result ? result->critical_count : 0;
}

size_t tsma_result_critical_task(const tsma_result *result, size_t position) {
    return position < tsma_result_critical_task_count(result) ? (size_t)result->critical[position]
                                                              : TSMA_NO_INDEX;
}

size_t tsma_result_cpu_count(const tsma_result *result) {
    return result ? result->cpu_count : 0;
}

double tsma_result_cpu_load(const tsma_result *result, size_t cpu) {
    return cpu < tsma_result_cpu_count(result) ? result->cpu_load[cpu] : NAN;
}

double tsma_result_resource_use(const tsma_result *result, size_t resource) {
    return result && resource < result->graph->resource_names.count ? result->resource_use[resource]
                                                                    : NAN;
}

void tsma_curve_destroy(tsma_curve *curve) {
    if (!curve)
        return;
    for (size_t point = 0; point < curve->point_count; point++)
        tsma_result_destroy(curve->points[point]);
    free(curve->points);
    free(curve);
}

size_t tsma_curve_point_count(const tsma_curve *curve) {
    return curve ? curve->point_count : 0;
}

const tsma_result *tsma_curve_point(const tsma_curve *curve, size_t point) {
    return point < tsma_curve_point_count(curve) ? curve->points[point] : NULL;
}

tsma_stop tsma_curve_stop(const tsma_curve *curve) {
    return curve ? curve->stop : TSMA_STOP_NONE;
}
