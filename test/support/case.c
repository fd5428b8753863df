#include "support/case.h"

#include "support/unit.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct name {
    char text[16];
} name;

static name name_of(char kind, int index) {
    name made;
    (void)snprintf(made.text, sizeof made.text, "%c%d", kind, index);
    return made;
}

test_case case_create(int task_count) {
    test_case c = {.task_count = task_count,
                   .tasks = unit_allocate((size_t)task_count, sizeof(case_task)),
                   .cpus = 1,
                   .deadline = CASE_NONE,
                   .budget = CASE_NONE,
                   .denominator = 1};
    for (int resource = 0; resource < CASE_MOST_RESOURCES; resource++)
        c.capacity[resource] = CASE_NONE;
    for (int task = 0; task < task_count; task++)
        c.tasks[task] = (case_task){.runs = 1, .deadline = CASE_NONE, .pin = TSMA_SIDE_ANY};
    return c;
}

void case_add_arc(test_case *c, int from, int to, int64_t time) {
    bool full = (c->arc_count & (c->arc_count - 1)) == 0; /* the room doubles */
    if (full) {
        case_arc *arcs = unit_allocate(2 * (size_t)c->arc_count + 1, sizeof *arcs);
        for (int arc = 0; arc < c->arc_count; arc++)
            arcs[arc] = c->arcs[arc];
        free(c->arcs);
        c->arcs = arcs;
    }
    c->arcs[c->arc_count++] = (case_arc){from, to, time};
}

void case_release(test_case *c) {
    free(c->tasks);
    free(c->arcs);
    *c = (test_case){0};
}

double case_value(const test_case *c, int64_t amount) {
    return (double)amount / c->denominator;
}

bool case_matches(const test_case *c, double value, int64_t amount) {
    return fabs(value * c->denominator - (double)amount) <= 1e-4 + 1e-12 * (double)amount;
}

static void expect_ok(tsma_status status) {
    assert_int_equal(status, TSMA_OK);
}

static void set_amount(tsma_graph *graph, const test_case *c, const char *task,
                       tsma_attribute attribute, int64_t amount) {
    if (amount == CASE_NONE)
        expect_ok(tsma_graph_unset_attribute(graph, task, attribute, NULL));
    else
        expect_ok(tsma_graph_set_attribute(graph, task, attribute, case_value(c, amount), NULL));
}

static void add_task(tsma_graph *graph, const test_case *c, int index) {
    const case_task *task = &c->tasks[index];
    name own = name_of('t', index);
    expect_ok(tsma_graph_add_task(graph, own.text, 0, 0, 0, NULL));
    set_amount(graph, c, own.text, TSMA_ATTRIBUTE_SW_TIME, task->time[TSMA_SIDE_SOFTWARE]);
    set_amount(graph, c, own.text, TSMA_ATTRIBUTE_HW_TIME, task->time[TSMA_SIDE_HARDWARE]);
    set_amount(graph, c, own.text, TSMA_ATTRIBUTE_HW_COST, task->cost[TSMA_SIDE_HARDWARE]);
    set_amount(graph, c, own.text, TSMA_ATTRIBUTE_DEADLINE, task->deadline);
    if (task->cost[TSMA_SIDE_SOFTWARE] != 0)
        set_amount(graph, c, own.text, TSMA_ATTRIBUTE_SW_COST, task->cost[TSMA_SIDE_SOFTWARE]);
    if (task->release != 0)
        set_amount(graph, c, own.text, TSMA_ATTRIBUTE_RELEASE, task->release);
    if (task->runs != 1)
        expect_ok(tsma_graph_set_attribute(graph, own.text, TSMA_ATTRIBUTE_RUNS, (double)task->runs,
                                           NULL));
    expect_ok(tsma_graph_set_pin(graph, own.text, task->pin, NULL));
    for (int resource = 0; resource < c->resource_count; resource++)
        expect_ok(tsma_graph_set_use(graph, own.text, name_of('r', resource).text,
                                     case_value(c, task->use[resource]), NULL));
}

tsma_graph *case_graph(const test_case *c) {
    tsma_graph *graph = tsma_graph_create();
    assert_non_null(graph);
    for (int task = 0; task < c->task_count; task++)
        add_task(graph, c, task);
    for (int i = 0; i < c->arc_count; i++)
        expect_ok(tsma_graph_add_arc(graph, name_of('t', c->arcs[i].from).text,
                                     name_of('t', c->arcs[i].to).text,
                                     case_value(c, c->arcs[i].time), NULL));
    for (int resource = 0; resource < c->resource_count; resource++)
        if (c->capacity[resource] != CASE_NONE)
            expect_ok(tsma_graph_set_capacity(graph, name_of('r', resource).text,
                                              case_value(c, c->capacity[resource]), NULL));
    return graph;
}

tsma_config *case_config(const test_case *c) {
    static const char *const comm_names[] = {"shared", "crossing", "delay"};
    tsma_config *config = tsma_config_create();
    assert_non_null(config);
    expect_ok(tsma_config_set_text(config, "comm", comm_names[c->comm], NULL));
    expect_ok(tsma_config_set_number(config, "cpus", c->cpus, NULL));
    expect_ok(tsma_config_set_number(config, "count_sw_cost", c->count_sw_cost, NULL));
    if (c->deadline != CASE_NONE)
        expect_ok(tsma_config_set_number(config, "deadline", case_value(c, c->deadline), NULL));
    if (c->budget != CASE_NONE)
        expect_ok(tsma_config_set_number(config, "budget", case_value(c, c->budget), NULL));
    return config;
}

bool case_allows(const test_case *c, int task, tsma_side side) {
    tsma_side pin = c->tasks[task].pin;
    return side != TSMA_SIDE_ANY && c->tasks[task].time[side] != CASE_NONE &&
           (pin == TSMA_SIDE_ANY || pin == side);
}

int64_t case_cost(const test_case *c, const tsma_side *sides) {
    int64_t cost = 0;
    for (int task = 0; task < c->task_count; task++)
        if (sides[task] == TSMA_SIDE_HARDWARE || c->count_sw_cost)
            cost += c->tasks[task].cost[sides[task]];
    return cost;
}

int64_t case_use(const test_case *c, const tsma_side *sides, int resource) {
    int64_t use = 0;
    for (int task = 0; task < c->task_count; task++)
        if (sides[task] == TSMA_SIDE_HARDWARE)
            use += c->tasks[task].use[resource];
    return use;
}

bool case_affords(const test_case *c, const tsma_side *sides) {
    for (int resource = 0; resource < c->resource_count; resource++)
        if (c->capacity[resource] != CASE_NONE &&
            case_use(c, sides, resource) > c->capacity[resource])
            return false;
    return c->budget == CASE_NONE || case_cost(c, sides) <= c->budget;
}

void case_durations(const test_case *c, const tsma_side *sides, int64_t *durations) {
    for (int task = 0; task < c->task_count; task++)
        durations[task] = c->tasks[task].time[sides[task]] * c->tasks[task].runs;
    for (int i = 0; i < c->arc_count; i++) {
        const case_arc *arc = &c->arcs[i];
        if (c->comm == CASE_SHARED ||
            (c->comm == CASE_CROSSING && sides[arc->from] != sides[arc->to])) {
            durations[arc->from] += arc->time * c->tasks[arc->from].runs;
            durations[arc->to] += arc->time * c->tasks[arc->to].runs;
        }
    }
}

int64_t case_delay(const test_case *c, const tsma_side *sides, const case_arc *arc) {
    bool delayed = c->comm == CASE_DELAY && sides[arc->from] != sides[arc->to];
    return delayed ? arc->time * c->tasks[arc->to].runs : 0;
}
