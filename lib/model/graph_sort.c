/* Topological order, or the cycle that prevents it. */
#include "model/graph.h"

#include "base/memory.h"

enum {
    NONE = -1,
    CYCLE_TASKS_SHOWN = 40
};

/* Each task that still waits has a predecessor that waits too, so walking back finds a cycle. */
static size_t report_cycle(const tsma_graph *graph, int32_t *waiting, int32_t *entering,
                           int32_t *cycle, tsma_error *error) {
    int32_t task = 0;
    for (size_t a = graph->arc_count; a-- > 0;)
        if (waiting[graph->arcs[a].from] > 0) {
            task = graph->arcs[a].to;
            entering[task] = (int32_t)a;
        }
    for (; waiting[task] > 0; task = graph->arcs[entering[task]].from)
        waiting[task] = 0;
    int32_t length = 0, member = task;
    do {
        member = graph->arcs[entering[member]].from;
        cycle[length++] = member;
    } while (member != task);
    tsma_error_set(error, "the graph has a cycle: ");
    for (int32_t i = 0; i < length && i < CYCLE_TASKS_SHOWN; i++)
        tsma_error_append(error, "%s -> ",
                          tsma_graph_task_name(graph, (size_t)cycle[length - 1 - i]));
    if (length > CYCLE_TASKS_SHOWN)
        tsma_error_append(error, "(%d more) -> ", length - CYCLE_TASKS_SHOWN);
    tsma_error_append(error, "%s", tsma_graph_task_name(graph, (size_t)task));
    return (size_t)entering[task];
}

tsma_status tsma_graph_sort(const tsma_graph *graph, int32_t *order, size_t *cycle_arc,
                            tsma_error *error) {
    int32_t count = (int32_t)graph->task_names.count, *waiting, *first_arc, *next_arc;
    tsma_arena arena = {0};
    TSMA_TAKE(&arena, waiting, count);
    TSMA_TAKE(&arena, first_arc, count);
    TSMA_TAKE(&arena, next_arc, graph->arc_count);
    if (!order)
        TSMA_TAKE(&arena, order, count);
    if (arena.failed) {
        tsma_arena_release(&arena);
        return tsma_fail_memory(error);
    }
    for (int32_t task = 0; task < count; task++)
        first_arc[task] = NONE;
    for (size_t a = graph->arc_count; a-- > 0;) {
        next_arc[a] = first_arc[graph->arcs[a].from];
        first_arc[graph->arcs[a].from] = (int32_t)a;
        waiting[graph->arcs[a].to]++;
    }
    int32_t sorted = 0;
    for (int32_t task = 0; task < count; task++)
        if (waiting[task] == 0)
            order[sorted++] = task;
    for (int32_t i = 0; i < sorted; i++)
        for (int32_t a = first_arc[order[i]]; a != NONE; a = next_arc[a])
            if (--waiting[graph->arcs[a].to] == 0)
                order[sorted++] = graph->arcs[a].to;
    if (sorted < count) {
        size_t arc = report_cycle(graph, waiting, first_arc, order, error);
        if (cycle_arc)
            *cycle_arc = arc;
    }
    tsma_arena_release(&arena);
    return sorted < count ? TSMA_ERROR_GRAPH : TSMA_OK;
}
