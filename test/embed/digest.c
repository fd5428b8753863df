#include "embed/digest.h"

#include <math.h>
#include <string.h>

static uint64_t mix(uint64_t digest, uint64_t value) {
    digest = (digest ^ value) * 0x9E3779B97F4A7C15U + 1;
    return digest ^ (digest >> 29);
}

uint64_t digest_text(uint64_t digest, const char *text) {
    for (; text && *text; text++)
        digest = mix(digest, (unsigned char)*text);
    return mix(digest, text != NULL);
}

uint64_t digest_number(uint64_t digest, double number) {
    /* The bits of a NaN differ between processors. */
    uint64_t bits = UINT64_MAX;
    if (!isnan(number))
        memcpy(&bits, &number, sizeof bits);
    return mix(digest, bits);
}

static uint64_t digest_task(uint64_t digest, const tsma_graph *graph, size_t task) {
    digest = digest_text(digest, tsma_graph_task_name(graph, task));
    for (tsma_attribute attribute = 0; attribute <= TSMA_ATTRIBUTE_DEADLINE; attribute++)
        digest = digest_number(digest, tsma_graph_task_attribute(graph, task, attribute));
    for (size_t resource = 0; resource < tsma_graph_resource_count(graph); resource++)
        digest = digest_number(digest, tsma_graph_task_use(graph, task, resource));
    return mix(digest, tsma_graph_task_pin(graph, task));
}

uint64_t digest_graph(const tsma_graph *graph) {
    uint64_t digest = 0;
    for (size_t task = 0; task < tsma_graph_task_count(graph); task++)
        digest = digest_task(digest, graph, task);
    for (size_t arc = 0; arc < tsma_graph_arc_count(graph); arc++) {
        digest = mix(mix(digest, tsma_graph_arc_from(graph, arc)), tsma_graph_arc_to(graph, arc));
        digest = digest_number(digest, tsma_graph_arc_time(graph, arc));
    }
    for (size_t resource = 0; resource < tsma_graph_resource_count(graph); resource++) {
        digest = digest_text(digest, tsma_graph_resource_name(graph, resource));
        digest = digest_number(digest, tsma_graph_resource_capacity(graph, resource));
    }
    for (size_t warning = 0; warning < tsma_graph_warning_count(graph); warning++)
        digest = digest_text(digest, tsma_graph_warning(graph, warning));
    return digest;
}

uint64_t digest_config(const tsma_config *config) {
    uint64_t digest = 0;
    for (size_t option = 0; option < tsma_option_count(); option++)
        digest = digest_text(digest, tsma_config_text(config, tsma_option_name(option)));
    return digest;
}

uint64_t digest_partition(const tsma_partition *partition, const tsma_graph *graph) {
    uint64_t digest = 0;
    for (size_t task = 0; task < tsma_graph_task_count(graph); task++)
        digest =
            mix(digest, tsma_partition_task_side(partition, tsma_graph_task_name(graph, task)));
    return digest;
}

uint64_t digest_result(const tsma_result *result) {
    static double (*const figures[])(const tsma_result *) = {
        tsma_result_objective, tsma_result_cost,  tsma_result_makespan, tsma_result_deadline,
        tsma_result_budget,    tsma_result_bound, tsma_result_gap,      tsma_result_work,
    };
    const tsma_graph *graph = tsma_result_graph(result);
    uint64_t digest = digest_text(digest_graph(graph), tsma_result_explanation(result));
    digest = mix(mix(digest, tsma_result_verdict(result)), tsma_result_stop(result));
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++)
        digest = digest_number(digest, figures[i](result));
    for (size_t task = 0; task < tsma_graph_task_count(graph); task++) {
        digest = mix(digest, tsma_result_task_side(result, task));
        digest = mix(digest, (uint32_t)tsma_result_task_cpu(result, task));
        digest = digest_number(digest, tsma_result_task_start(result, task));
        digest = digest_number(digest, tsma_result_task_finish(result, task));
        digest = digest_number(digest, tsma_result_task_slack(result, task));
    }
    for (size_t position = 0; position < tsma_result_critical_task_count(result); position++)
        digest = mix(digest, tsma_result_critical_task(result, position));
    for (size_t cpu = 0; cpu < tsma_result_cpu_count(result); cpu++)
        digest = digest_number(digest, tsma_result_cpu_load(result, cpu));
    for (size_t resource = 0; resource < tsma_graph_resource_count(graph); resource++)
        digest = digest_number(digest, tsma_result_resource_use(result, resource));
    return digest;
}

uint64_t digest_curve(const tsma_curve *curve) {
    uint64_t digest = tsma_curve_stop(curve);
    for (size_t point = 0; point < tsma_curve_point_count(curve); point++)
        digest = mix(digest, digest_result(tsma_curve_point(curve, point)));
    return digest;
}
