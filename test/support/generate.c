#include "support/generate.h"

#include "support/unit.h"

#include <math.h>

/* Cases are built with their arcs pointing forward, sorted by consumer, and shuffled last. No
 * expression draws twice, since the order of the draws would be the compiler's choice. */
typedef struct maker {
    test_case c;
    uint64_t state;
    unsigned features;
    int64_t range; /* of the amounts */
    bool small;
} maker;

int64_t case_draw(uint64_t *state, int64_t least, int64_t most) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    uint64_t bits = (*state ^ (*state >> 29)) * 0xD6E8FEB86659FD93U;
    return least + (int64_t)((bits >> 16) % (uint64_t)(most - least + 1));
}

uint64_t case_count(uint64_t usual) {
    const char *effort = getenv("TSMA_TEST_EFFORT");
    return effort ? (uint64_t)ceil((double)usual * strtod(effort, NULL)) : usual;
}

static int64_t draw(maker *m, int64_t least, int64_t most) {
    return case_draw(&m->state, least, most);
}

static bool one_in(maker *m, int64_t count) {
    return draw(m, 1, count) == 1;
}

static bool has(const maker *m, unsigned feature) {
    return (m->features & feature) != 0;
}

static int64_t amount(maker *m, int64_t most) {
    return one_in(m, m->small ? 10 : 100) ? 0 : draw(m, 1, most > 1 ? most : 1);
}

static void draw_platform(maker *m) {
    m->features &= (unsigned)draw(m, 0, CASE_WITH_ALL) | CASE_WITH_COMM | CASE_WITH_CPUS;
    if (has(m, CASE_WITH_COMM))
        m->c.comm = (case_comm)draw(m, CASE_SHARED, CASE_DELAY);
    if (has(m, CASE_WITH_CPUS) && one_in(m, 2))
        m->c.cpus = (int)draw(m, 2, 3);
    if (has(m, CASE_WITH_RESOURCES))
        m->c.resource_count = (int)draw(m, 1, CASE_MOST_RESOURCES);
    if (has(m, CASE_WITH_DECIMALS))
        m->c.denominator = one_in(m, 2) ? 10 : 1000;
    m->c.count_sw_cost = has(m, CASE_WITH_SW_COST) && !one_in(m, 4);
}

static void draw_task(maker *m, case_task *task) {
    task->time[TSMA_SIDE_SOFTWARE] = amount(m, m->range);
    task->time[TSMA_SIDE_HARDWARE] = amount(m, one_in(m, 5) ? m->range : m->range / 3);
    task->cost[TSMA_SIDE_HARDWARE] = amount(m, m->range);
    if (has(m, CASE_WITH_SW_COST))
        task->cost[TSMA_SIDE_SOFTWARE] = amount(m, m->range / 2);
    if (has(m, CASE_WITH_RUNS) && one_in(m, 3))
        task->runs = draw(m, 2, 3);
    if (has(m, CASE_WITH_WINDOWS) && one_in(m, 4))
        task->release = draw(m, 0, 2 * m->range);
    for (int resource = 0; resource < m->c.resource_count; resource++)
        task->use[resource] = amount(m, m->range);
    if (has(m, CASE_WITH_PINS) && one_in(m, 4)) {
        tsma_side side = (tsma_side)draw(m, 0, 1);
        if (one_in(m, 2))
            task->pin = side;
        else
            task->time[side] = CASE_NONE;
    }
}

static void draw_arcs(maker *m) {
    int64_t most_inputs = draw(m, m->small ? 0 : 2, 4);
    int64_t reach = one_in(m, 2) ? m->c.task_count : draw(m, 2, m->small ? 4 : 30);
    int64_t most_time = m->range / (one_in(m, 3) ? 2 : 10);
    for (int to = 1; to < m->c.task_count; to++) {
        for (int64_t inputs = draw(m, 0, most_inputs); inputs > 0; inputs--) {
            int from = to - (int)draw(m, 1, reach < to ? reach : to);
            case_add_arc(&m->c, from, to, amount(m, most_time));
        }
    }
}

/* The tasks' finishes if they are placed in order, each on the CPU that is free first. */
static int64_t schedule_in_order(const test_case *c, const tsma_side *sides, int64_t *finish) {
    int64_t free_at[3] = {0}, makespan = 0;
    case_durations(c, sides, finish);
    for (int task = 0, arc = 0; task < c->task_count; task++) {
        int64_t start = c->tasks[task].release, *cpu = free_at;
        for (; arc < c->arc_count && c->arcs[arc].to == task; arc++) {
            int64_t arrival = finish[c->arcs[arc].from] + case_delay(c, sides, &c->arcs[arc]);
            start = arrival > start ? arrival : start;
        }
        for (int other = 1; other < c->cpus; other++)
            cpu = free_at[other] < *cpu ? &free_at[other] : cpu;
        if (sides[task] == TSMA_SIDE_SOFTWARE) {
            start = *cpu > start ? *cpu : start;
            *cpu = start + finish[task];
        }
        finish[task] += start;
        makespan = finish[task] > makespan ? finish[task] : makespan;
    }
    return makespan;
}

/* A limit near what a solution needs: in a large case, never under it. */
static int64_t limit_near(maker *m, int64_t needed) {
    return one_in(m, 3) ? needed : needed * draw(m, m->small ? 70 : 100, 120) / 100;
}

/* The limits come from one random solution, so that they bind. */
static void draw_limits(maker *m) {
    test_case *c = &m->c;
    tsma_side *sides = unit_allocate((size_t)c->task_count, sizeof *sides);
    int64_t *finish = unit_allocate((size_t)c->task_count, sizeof *finish);
    int64_t hardware_share = draw(m, 20, 100);
    for (int task = 0; task < c->task_count; task++) {
        bool hardware = draw(m, 1, 100) <= hardware_share;
        sides[task] = (tsma_side)(case_allows(c, task, (tsma_side)hardware) ? hardware : !hardware);
    }
    int64_t makespan = schedule_in_order(c, sides, finish);
    if (has(m, CASE_WITH_BUDGET))
        c->budget = limit_near(m, case_cost(c, sides));
    else
        c->deadline = limit_near(m, makespan);
    for (int resource = 0; resource < c->resource_count; resource++)
        if (!one_in(m, 5))
            c->capacity[resource] = limit_near(m, case_use(c, sides, resource));
    for (int task = 0; task < c->task_count; task++) {
        case_task *own = &c->tasks[task];
        if (has(m, CASE_WITH_WINDOWS) && one_in(m, m->small ? 5 : 20))
            own->deadline = own->release + limit_near(m, finish[task] - own->release);
    }
    free(sides);
    free(finish);
}

static void shuffle(maker *m) {
    test_case *c = &m->c;
    int *place = unit_allocate((size_t)c->task_count, sizeof *place);
    case_task *tasks = unit_allocate((size_t)c->task_count, sizeof *tasks);
    for (int task = 0; task < c->task_count; task++) {
        int other = (int)draw(m, 0, task);
        place[task] = place[other];
        place[other] = task;
    }
    for (int task = 0; task < c->task_count; task++)
        tasks[place[task]] = c->tasks[task];
    for (int i = 0; i < c->arc_count; i++)
        c->arcs[i] = (case_arc){place[c->arcs[i].from], place[c->arcs[i].to], c->arcs[i].time};
    free(c->tasks);
    free(place);
    c->tasks = tasks;
}

static test_case make(maker *m, int task_count) {
    m->c = case_create(task_count);
    draw_platform(m);
    for (int task = 0; task < task_count; task++)
        draw_task(m, &m->c.tasks[task]);
    draw_arcs(m);
    draw_limits(m);
    shuffle(m);
    return m->c;
}

test_case case_small(uint64_t seed, int most_tasks, unsigned features) {
    static const int64_t ranges[] = {3, 10, 30, 300};
    maker m = {.state = seed, .features = features, .small = true};
    m.range = ranges[draw(&m, 0, 3)];
    int64_t fewest = one_in(&m, 4) || most_tasks < 3 ? 1 : most_tasks - 2;
    return make(&m, (int)draw(&m, fewest, most_tasks));
}

test_case case_large(uint64_t seed, int task_count, unsigned features) {
    maker m = {.state = seed, .features = features, .range = 400};
    return make(&m, task_count);
}
