/* Graphs, schedules and curves as CSV. */
#include "format/write/escape.h"
#include "format/write/facts.h"
#include "format/write/write.h"

#include <math.h>

/* A cell after the first; empty for NaN. */
static void add_number(tsma_text *out, double value) {
    tsma_text_add(out, ",");
    if (!isnan(value))
        tsma_text_add(out, tsma_number(value).text);
}

/* Moves what was gathered in `cell` to the row. */
static void flush_cell(tsma_text *out, tsma_text *cell) {
    tsma_text_add(out, ",");
    out->failed |= cell->failed;
    if (cell->size && !cell->failed)
        tsma_add_csv_cell(out, cell->data);
    cell->size = 0;
}

static void add_resource_headers(tsma_text *out, const tsma_graph *graph, bool with_capacity) {
    tsma_text cell = {0};
    for (size_t resource = 0; resource < graph->resource_names.count; resource++) {
        double capacity = graph->resources[resource].capacity;
        const char *name = tsma_names_at(&graph->resource_names, resource);
        tsma_text_add(&cell, "resource:");
        tsma_text_add(&cell, name);
        if (with_capacity && isfinite(capacity))
            tsma_text_printf(&cell, "<=%s", tsma_number(capacity).text);
        else if (with_capacity && strstr(name, "<="))
            tsma_text_add(&cell, "<=-"); /* or the name's end would be read as a capacity */
        flush_cell(out, &cell);
    }
    tsma_text_release(&cell);
}

/* Which columns a graph needs, and the arcs into each task as lists of indices plus one. */
typedef struct graph_table {
    const tsma_graph *graph;
    bool has_attribute[TSMA_ATTRIBUTE_COUNT], has_pin;
    uint32_t *first_arc, *next_arc;
    tsma_text after;
} graph_table;

static void survey(graph_table *table) {
    const tsma_graph *graph = table->graph;
    for (size_t task = 0; task < graph->task_names.count; task++) {
        for (int i = 0; i < TSMA_ATTRIBUTE_COUNT; i++)
            table->has_attribute[i] |= !isnan(graph->tasks[task].attribute[i]);
        table->has_pin |= graph->tasks[task].pin != TSMA_SIDE_ANY;
    }
    for (int i = 0; i <= TSMA_ATTRIBUTE_HW_COST; i++)
        table->has_attribute[i] = true;
    for (uint32_t arc = (uint32_t)graph->arc_count; arc > 0; arc--) {
        uint32_t *first = &table->first_arc[graph->arcs[arc - 1].to];
        table->next_arc[arc - 1] = *first;
        *first = arc;
    }
}

static void add_predecessor(tsma_text *after, const char *name, double time) {
    for (const char *at = name; *at; at++) {
        bool edge_space = strchr(" \t\r\n\v\f", *at) && (at == name || !at[1]);
        if (edge_space || strchr("|:\\,;", *at))
            tsma_text_add(after, "\\");
        tsma_text_add_bytes(after, at, 1);
    }
    if (time != 0)
        tsma_text_printf(after, ":%s", tsma_number(time).text);
}

static void add_task_row(tsma_text *out, graph_table *table, size_t task) {
    const tsma_graph *graph = table->graph;
    const tsma_task *given = &graph->tasks[task];
    tsma_add_csv_cell(out, tsma_names_at(&graph->task_names, task));
    for (int i = 0; i < TSMA_ATTRIBUTE_COUNT; i++) {
        if (i <= TSMA_ATTRIBUTE_HW_TIME && isnan(given->attribute[i]))
            tsma_text_add(out, ",-");
        else if (table->has_attribute[i])
            add_number(out, given->attribute[i]);
    }
    if (table->has_pin)
        tsma_text_printf(out, ",%s", given->pin == TSMA_SIDE_ANY ? "" : tsma_side_name(given->pin));
    for (size_t resource = 0; resource < graph->resource_names.count; resource++)
        add_number(out, tsma_graph_task_use(graph, task, resource));
    for (uint32_t link = table->first_arc[task]; link; link = table->next_arc[link - 1]) {
        const tsma_arc *arc = &graph->arcs[link - 1];
        tsma_text_add(&table->after, table->after.size ? "|" : "");
        add_predecessor(&table->after, tsma_graph_task_name(graph, (size_t)arc->from), arc->time);
    }
    flush_cell(out, &table->after);
    tsma_text_add(out, "\n");
}

static void add_graph_table(tsma_text *out, graph_table *table) {
    tsma_text_add(out, "task");
    for (int i = 0; i < TSMA_ATTRIBUTE_COUNT; i++)
        if (table->has_attribute[i])
            tsma_text_printf(out, ",%s", tsma_attribute_name((tsma_attribute)i));
    tsma_text_add(out, table->has_pin ? ",pin" : "");
    add_resource_headers(out, table->graph, true);
    tsma_text_add(out, ",after\n");
    for (size_t task = 0; task < table->graph->task_names.count; task++)
        add_task_row(out, table, task);
}

void tsma_write_graph_csv(tsma_text *out, const tsma_graph *graph) {
    tsma_arena arena = {0};
    graph_table table = {.graph = graph};
    TSMA_TAKE(&arena, table.first_arc, graph->task_names.count);
    TSMA_TAKE(&arena, table.next_arc, graph->arc_count);
    out->failed |= arena.failed;
    if (!arena.failed) {
        survey(&table);
        add_graph_table(out, &table);
    }
    tsma_text_release(&table.after);
    tsma_arena_release(&arena);
}

void tsma_write_result_csv(tsma_text *out, const tsma_result *result) {
    tsma_facts facts;
    if (!tsma_facts_gather(&facts, result, out))
        return;
    tsma_text_add(out, "task,side,cpu,start,finish,slack,critical\n");
    for (size_t task = 0; task < facts.task_count; task++) {
        const tsma_slot *slot = &result->slots[task];
        tsma_add_csv_cell(out, tsma_graph_task_name(result->graph, task));
        tsma_text_printf(out, ",%s", tsma_side_name(slot->side));
        add_number(out, slot->cpu < 0 ? NAN : (double)slot->cpu);
        add_number(out, slot->start);
        add_number(out, slot->finish);
        add_number(out, slot->slack);
        tsma_text_add(out, facts.chain_place[task] ? ",1\n" : ",0\n");
    }
    tsma_facts_release(&facts, out);
}

void tsma_write_curve_csv(tsma_text *out, const tsma_curve *curve) {
    const tsma_graph *graph = curve->points[0]->graph;
    tsma_text_add(out, "makespan,cost,status,gap,hw_tasks,sw_tasks");
    add_resource_headers(out, graph, false);
    tsma_text_add(out, "\n");
    for (size_t i = 0; i < curve->point_count; i++) {
        const tsma_result *point = curve->points[i];
        size_t in_hardware = tsma_hardware_count(point);
        tsma_text_add(out, tsma_number(point->makespan).text);
        add_number(out, point->cost);
        tsma_text_printf(out, ",%s", tsma_verdict_name(point->verdict));
        add_number(out, tsma_result_gap(point));
        tsma_text_printf(out, ",%zu,%zu", in_hardware, graph->task_names.count - in_hardware);
        for (size_t resource = 0; resource < graph->resource_names.count; resource++)
            add_number(out, point->resource_use[resource]);
        tsma_text_add(out, "\n");
    }
}
