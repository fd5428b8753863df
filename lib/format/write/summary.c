/* The summary that a designer reads. Its length does not grow with the graph. */
#include "format/write/escape.h"
#include "format/write/facts.h"
#include "format/write/write.h"

#include <math.h>

enum {
    LINE_COLUMNS = 80,
    HEADING_COLUMNS = 11,
    NAME_COLUMNS = 32,
    TABLE_TASKS = 40, /* the most tasks that get a row each */
    LIST_NAMES = 20,
    LISTED_CPUS = 8
};

static void add_heading(tsma_text *out, const char *heading) {
    size_t columns = tsma_add_shown(out, heading, NAME_COLUMNS, TSMA_MARKUP_PLAIN);
    tsma_text_printf(out, "%*s", columns < HEADING_COLUMNS ? HEADING_COLUMNS - (int)columns : 1,
                     "");
}

static const char *verdict_sentence(const tsma_result *result) {
    switch (result->verdict) {
    case TSMA_VERDICT_OPTIMAL:
        return result->goal == TSMA_LEAST_COST ? "Optimal: no feasible partition costs less."
                                               : "Optimal: no feasible schedule is shorter.";
    case TSMA_VERDICT_FEASIBLE:
        return "Feasible: every constraint is met.";
    case TSMA_VERDICT_INFEASIBLE:
        return "Infeasible: no solution can meet the constraints.";
    default:
        return "Unknown: no feasible solution was found, though one may exist.";
    }
}

static void add_verdict(tsma_text *out, const tsma_result *result) {
    tsma_text_printf(out, "%s\n", verdict_sentence(result));
    if (*result->explanation) {
        tsma_text_add(out, "Why: ");
        tsma_add_shown(out, result->explanation, SIZE_MAX, TSMA_MARKUP_PLAIN);
        tsma_text_add(out, "\n");
    }
    tsma_text_add(out, tsma_is_feasible(result) ? "\n" : "\nThe nearest miss:\n");
}

/* "983, 17 under the deadline of 1000". */
static void add_against(tsma_text *out, double value, const char *limit_name, double limit) {
    tsma_text_add(out, tsma_figure(value).text);
    if (value == limit)
        tsma_text_printf(out, ", exactly the %s", limit_name);
    else if (isfinite(limit))
        tsma_text_printf(out, ", %s %s the %s of %s",
                         tsma_difference(fmax(value, limit), fmin(value, limit)).text,
                         value < limit ? "under" : "OVER", limit_name, tsma_figure(limit).text);
}

static void add_objectives(tsma_text *out, const tsma_result *result) {
    if (result->has_fitness) {
        add_heading(out, "Fitness");
        tsma_text_printf(out, "%s\n", tsma_figure(result->objective).text);
    }
    add_heading(out, "Cost");
    add_against(out, result->cost, "budget", result->budget);
    if (result->all_hardware_cost > 0)
        tsma_text_printf(out, " (%s of all-hardware, %s)",
                         tsma_percent(result->cost, result->all_hardware_cost).text,
                         tsma_figure(result->all_hardware_cost).text);
    tsma_text_add(out, "\n");
    add_heading(out, "Makespan");
    add_against(out, result->makespan, "deadline", result->deadline);
    tsma_text_add(out, "\n");
    if (result->verdict == TSMA_VERDICT_FEASIBLE && !isnan(result->bound)) {
        add_heading(out, "Bound");
        tsma_text_printf(out, "no feasible %s is below %s (gap %s)\n",
                         result->goal == TSMA_LEAST_COST ? "cost" : "makespan",
                         tsma_figure(result->bound).text,
                         tsma_percent(tsma_result_gap(result), 1).text);
    }
}

static void add_cpu_loads(tsma_text *out, const tsma_result *result) {
    double least = INFINITY, most = 0;
    for (size_t cpu = 0; cpu < result->cpu_count; cpu++) {
        double load = result->cpu_load[cpu];
        least = fmin(least, load);
        most = fmax(most, load);
        if (result->cpu_count <= LISTED_CPUS)
            tsma_text_printf(out, "CPU %-*zubusy for %s (%s)\n", HEADING_COLUMNS - 4, cpu,
                             tsma_figure(load).text, tsma_percent(load, result->makespan).text);
    }
    if (result->cpu_count > LISTED_CPUS) {
        add_heading(out, "CPUs");
        tsma_text_printf(out, "busy for %s (%s) to %s (%s)\n", tsma_figure(least).text,
                         tsma_percent(least, result->makespan).text, tsma_figure(most).text,
                         tsma_percent(most, result->makespan).text);
    }
}

static void add_platform(tsma_text *out, const tsma_result *result) {
    const tsma_graph *graph = result->graph;
    add_heading(out, "Model");
    tsma_add_platform(out, result);
    tsma_text_add(out, "\n");
    add_cpu_loads(out, result);
    for (size_t resource = 0; resource < graph->resource_names.count; resource++) {
        add_heading(out, tsma_names_at(&graph->resource_names, resource));
        add_against(out, result->resource_use[resource], "capacity",
                    graph->resources[resource].capacity);
        tsma_text_add(out, "\n");
    }
}

/* A heading, then names that wrap under it; those past LIST_NAMES are only counted. */
typedef struct name_list {
    tsma_text *out;
    const char *heading, *separator;
    size_t count, column;
} name_list;

static void make_room(name_list *list, size_t columns) {
    tsma_text_add(list->out, list->separator);
    list->column += strlen(list->separator);
    if (list->column + 1 + columns + strlen(list->separator) > LINE_COLUMNS) {
        tsma_text_printf(list->out, "\n%*s", HEADING_COLUMNS - 1, "");
        list->column = HEADING_COLUMNS - 1;
    }
    tsma_text_add(list->out, " ");
    list->column++;
}

static void list_name(name_list *list, const char *name) {
    if (++list->count > LIST_NAMES)
        return;
    if (list->count == 1)
        add_heading(list->out, list->heading);
    else
        make_room(list, tsma_shown_columns(name, NAME_COLUMNS));
    list->column += tsma_add_shown(list->out, name, NAME_COLUMNS, TSMA_MARKUP_PLAIN);
}

static void close_list(name_list *list) {
    if (list->count > LIST_NAMES) {
        make_room(list, strlen("... (10000000 tasks)"));
        tsma_text_printf(list->out, "... (%zu tasks)", list->count);
    }
    tsma_text_add(list->out, list->count ? "\n" : "");
}

static void add_lists(tsma_text *out, const tsma_result *result, const tsma_facts *facts) {
    name_list lists[] = {{out, "Hardware", ",", 0, HEADING_COLUMNS},
                         {out, "Software", ",", 0, HEADING_COLUMNS},
                         {out, "Late", ",", 0, HEADING_COLUMNS}};
    for (size_t list = 0; list < sizeof lists / sizeof *lists; list++) {
        for (size_t i = 0; i < facts->task_count; i++) {
            size_t task = (size_t)facts->by_start[i].index;
            bool in_hardware = result->slots[task].side == TSMA_SIDE_HARDWARE;
            const bool belongs[] = {in_hardware, !in_hardware, tsma_is_late(result, task)};
            if (belongs[list])
                list_name(&lists[list], tsma_graph_task_name(result->graph, task));
        }
        close_list(&lists[list]);
    }
    name_list chain = {out, "Critical", " >", 0, HEADING_COLUMNS};
    for (size_t i = 0; i < result->critical_count; i++)
        list_name(&chain, tsma_graph_task_name(result->graph, (size_t)result->critical[i]));
    close_list(&chain);
}

static int wider(int width, tsma_numeral numeral) {
    int size = (int)strlen(numeral.text);
    return size > width ? size : width;
}

static void add_notes(tsma_text *out, const tsma_result *result, size_t task, bool critical) {
    const tsma_task *given = &result->graph->tasks[task];
    const char *notes[] = {
        critical ? "critical" : NULL,
        given->pin != TSMA_SIDE_ANY ? "pinned" : NULL,
        isnan(given->attribute[TSMA_ATTRIBUTE_HW_TIME]) ? "software only" : NULL,
        isnan(given->attribute[TSMA_ATTRIBUTE_SW_TIME]) ? "hardware only" : NULL,
    };
    const char *separator = "  ";
    for (size_t i = 0; i < sizeof notes / sizeof *notes; i++) {
        if (notes[i]) {
            tsma_text_printf(out, "%s%s", separator, notes[i]);
            separator = ", ";
        }
    }
    double due = given->attribute[TSMA_ATTRIBUTE_DEADLINE];
    if (!isnan(due))
        tsma_text_printf(out, "%s%sdue at %s", separator,
                         tsma_is_late(result, task) ? "LATE: " : "", tsma_figure(due).text);
}

static void add_schedule(tsma_text *out, const tsma_result *result, const tsma_facts *facts) {
    int name_width = 4, width = 6;
    for (size_t task = 0; task < facts->task_count; task++) {
        const tsma_slot *slot = &result->slots[task];
        int columns =
            (int)tsma_shown_columns(tsma_graph_task_name(result->graph, task), NAME_COLUMNS);
        name_width = columns > name_width ? columns : name_width;
        width = wider(wider(width, tsma_figure(slot->finish)), tsma_figure(slot->slack));
        width = wider(width, tsma_figure(slot->start));
    }
    tsma_text_printf(out, "\n%-*s  %-8s  %*s  %*s  %*s\n", name_width, "Task", "Runs on", width,
                     "Start", width, "Finish", width, "Slack");
    for (size_t i = 0; i < facts->task_count; i++) {
        size_t task = (size_t)facts->by_start[i].index;
        const tsma_slot *slot = &result->slots[task];
        size_t columns = tsma_add_shown(out, tsma_graph_task_name(result->graph, task),
                                        NAME_COLUMNS, TSMA_MARKUP_PLAIN);
        tsma_text_printf(out, "%*s  ", name_width - (int)columns, "");
        if (slot->cpu < 0)
            tsma_text_add(out, "hardware");
        else
            tsma_text_printf(out, "CPU %-4d", (int)slot->cpu);
        tsma_text_printf(out, "  %*s  %*s  %*s", width, tsma_figure(slot->start).text, width,
                         tsma_figure(slot->finish).text, width, tsma_figure(slot->slack).text);
        add_notes(out, result, task, facts->chain_place[task] > 0);
        tsma_text_add(out, "\n");
    }
}

void tsma_write_result_text(tsma_text *out, const tsma_result *result) {
    tsma_facts facts;
    if (!tsma_facts_gather(&facts, result, out))
        return;
    add_verdict(out, result);
    add_objectives(out, result);
    add_platform(out, result);
    add_heading(out, "Search");
    tsma_text_printf(out, "%s after %s s\n\n", tsma_stop_phrase(result->stop),
                     tsma_seconds(result->seconds).text);
    add_lists(out, result, &facts);
    if (facts.task_count <= TABLE_TASKS)
        add_schedule(out, result, &facts);
    tsma_facts_release(&facts, out);
}
