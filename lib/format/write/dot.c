/* Graphs as DOT. A partitioned graph is the same file with the schedule and colours added. */
#include "format/write/escape.h"
#include "format/write/facts.h"
#include "format/write/palette.h"
#include "format/write/write.h"

#include <math.h>

enum {
    LABEL_COLUMNS = 40,
    ROOMY_TASKS = 60 /* a larger graph runs sideways, with its times in tooltips */
};

/* DOT's bare numerals have no exponent. */
static void add_value(tsma_text *out, double value) {
    tsma_numeral numeral = tsma_number(value);
    tsma_text_printf(out, strchr(numeral.text, 'e') ? "=\"%s\"" : "=%s", numeral.text);
}

static bool has_backslash(const tsma_names *names) {
    return names->count && memchr(names->pool, '\\', names->pool_size);
}

static void open_graph(tsma_text *out, const tsma_graph *graph) {
    tsma_text_add(out, "digraph tasks {\n");
    if (has_backslash(&graph->task_names) || has_backslash(&graph->resource_names))
        tsma_text_add(out, "  tsma_escapes=true;\n");
}

/* Capacities come last, so that the first task is what gives the resources their order. */
static void close_graph(tsma_text *out, const tsma_graph *graph) {
    for (size_t resource = 0; resource < graph->resource_names.count; resource++) {
        if (!isfinite(graph->resources[resource].capacity))
            continue;
        tsma_text_add(out, "  ");
        tsma_add_dot_id(out, "capacity:", tsma_names_at(&graph->resource_names, resource));
        add_value(out, graph->resources[resource].capacity);
        tsma_text_add(out, ";\n");
    }
    tsma_text_add(out, "}\n");
}

static void open_node(tsma_text *out, const tsma_graph *graph, size_t task) {
    const tsma_task *given = &graph->tasks[task];
    tsma_text_add(out, "  ");
    tsma_add_dot_id(out, "", tsma_names_at(&graph->task_names, task));
    for (int i = 0; i < TSMA_ATTRIBUTE_COUNT; i++) {
        if (i > TSMA_ATTRIBUTE_HW_TIME && isnan(given->attribute[i]))
            continue;
        tsma_text_add(out, i ? ", " : " [");
        tsma_text_add(out, tsma_attribute_name((tsma_attribute)i));
        if (isnan(given->attribute[i]))
            tsma_text_add(out, "=\"-\"");
        else
            add_value(out, given->attribute[i]);
    }
    if (given->pin != TSMA_SIDE_ANY)
        tsma_text_printf(out, ", pin=%s", tsma_side_name(given->pin));
    for (size_t resource = 0; resource < graph->resource_names.count; resource++) {
        double use = tsma_graph_task_use(graph, task, resource);
        /* The first task names every resource, so that an unused one is not lost. */
        if (use == 0 && task > 0)
            continue;
        tsma_text_add(out, ", ");
        tsma_add_dot_id(out, "resource:", tsma_names_at(&graph->resource_names, resource));
        add_value(out, use);
    }
}

static void open_edge(tsma_text *out, const tsma_graph *graph, const tsma_arc *arc) {
    tsma_text_add(out, "  ");
    tsma_add_dot_id(out, "", tsma_graph_task_name(graph, (size_t)arc->from));
    tsma_text_add(out, " -> ");
    tsma_add_dot_id(out, "", tsma_graph_task_name(graph, (size_t)arc->to));
    tsma_text_add(out, " [time");
    add_value(out, arc->time);
}

void tsma_write_graph_dot(tsma_text *out, const tsma_graph *graph) {
    open_graph(out, graph);
    for (size_t task = 0; task < graph->task_names.count; task++) {
        open_node(out, graph, task);
        tsma_text_add(out, "];\n");
    }
    for (size_t arc = 0; arc < graph->arc_count; arc++) {
        open_edge(out, graph, &graph->arcs[arc]);
        tsma_text_add(out, "];\n");
    }
    close_graph(out, graph);
}

static bool is_roomy(const tsma_result *result) {
    return result->graph->task_names.count <= ROOMY_TASKS;
}

static void add_styles(tsma_text *out, const tsma_result *result) {
    tsma_text_add(out, "  label=\"");
    tsma_add_headline(out, result);
    tsma_text_add(out, "\\nblue: software, orange: hardware\\n"
                       "bold: critical chain, dashed: between the sides\\n \";\n"
                       "  labelloc=t; fontname=Helvetica;\n"
                       "  node [shape=box, fontname=Helvetica, fontsize=11];\n"
                       "  edge [color=\"" TSMA_FAINT_INK "\", arrowsize=0.7];\n");
    if (is_roomy(result))
        tsma_text_add(out, "  fontsize=12; nodesep=0.2; ranksep=0.35;\n");
    else
        tsma_text_add(out, "  fontsize=24; rankdir=LR; nodesep=0.04; ranksep=0.9;\n"
                           "  node [height=0.2, margin=\"0.06,0.02\"];\n"
                           "  edge [color=\"#a9b1ba\"];\n");
}

static void add_placement(tsma_text *out, const tsma_result *result, size_t task, bool critical) {
    const tsma_slot *slot = &result->slots[task];
    bool late = tsma_is_late(result, task);
    tsma_text_printf(out, ", side=%s, label=\"", tsma_side_name(slot->side));
    tsma_add_shown(out, tsma_graph_task_name(result->graph, task), LABEL_COLUMNS,
                   TSMA_MARKUP_DOT_LABEL);
    tsma_text_add(out, is_roomy(result) ? "\\n" : "\", tooltip=\"");
    if (slot->cpu < 0)
        tsma_text_add(out, "hardware");
    else
        tsma_text_printf(out, "CPU %d", (int)slot->cpu);
    tsma_text_printf(out, "%s\\n%s to %s\", style=\"%sfilled%s\", color=\"%s\", fillcolor=\"%s\"",
                     late ? ", late" : "", tsma_figure(slot->start).text,
                     tsma_figure(slot->finish).text, slot->cpu < 0 ? "" : "rounded,",
                     critical ? ",bold" : "", late ? TSMA_ALARM : tsma_task_edge(slot->side),
                     tsma_task_fill(slot->side, critical));
}

void tsma_write_result_dot(tsma_text *out, const tsma_result *result) {
    const tsma_graph *graph = result->graph;
    tsma_facts facts;
    if (!tsma_facts_gather(&facts, result, out))
        return;
    open_graph(out, graph);
    add_styles(out, result);
    for (size_t task = 0; task < facts.task_count; task++) {
        open_node(out, graph, task);
        add_placement(out, result, task, facts.chain_place[task] > 0);
        tsma_text_add(out, "];\n");
    }
    for (size_t i = 0; i < graph->arc_count; i++) {
        const tsma_arc *arc = &graph->arcs[i];
        open_edge(out, graph, arc);
        if (result->slots[arc->from].side != result->slots[arc->to].side)
            tsma_text_add(out, ", style=dashed");
        if (facts.chain_place[arc->from] &&
            facts.chain_place[arc->to] == facts.chain_place[arc->from] + 1)
            tsma_text_add(out, ", penwidth=2, color=\"" TSMA_INK "\"");
        tsma_text_add(out, "];\n");
    }
    close_graph(out, graph);
    tsma_facts_release(&facts, out);
}
