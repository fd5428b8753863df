/* Says why a problem is impossible. Causes that need only the pins come first, then those that
 * follow once tasks are forced to a side. */
#include "base/number.h"
#include "base/text.h"
#include "bound/bound.h"
#include "bound/knapsack.h"

enum {
    MOST_NAMES = 12,
    MOST_NAME_BYTES = 48,
    MOST_PASSES = 8
};

typedef struct explainer {
    tsma_region region;
    tsma_knapsack knapsack;
    int32_t *tasks;
    tsma_text text;
} explainer;

/* The longest start of a UTF-8 string that fits in `most` bytes. */
static size_t fitting(const char *string, size_t most) {
    size_t size = strlen(string);
    if (size <= most)
        return size;
    while (most > 0 && ((unsigned char)string[most] & 0xC0) == 0x80)
        most--;
    return most;
}

static void add_name(tsma_text *text, const char *name) {
    size_t size = fitting(name, MOST_NAME_BYTES);
    tsma_text_add_bytes(text, name, size);
    tsma_text_add(text, name[size] ? "..." : "");
}

/* Of a long list, the first tasks and the last. */
static void add_tasks(explainer *why, const int32_t *tasks, int32_t count, const char *separator) {
    for (int32_t i = 0; i < count; i++) {
        tsma_text_add(&why->text, i > 0 ? separator : "");
        if (count > MOST_NAMES && i == MOST_NAMES - 3) {
            tsma_text_printf(&why->text, "(%d more)%s", (int)(count - 2 - i), separator);
            i = count - 2;
        }
        add_name(&why->text, tsma_graph_task_name(why->region.problem->graph, (size_t)tasks[i]));
    }
}

/* Rounded ticks have digits that mean nothing. */
static tsma_numeral numeral(const tsma_scale *scale, tsma_ticks ticks) {
    return tsma_number_rounded(tsma_scale_value(scale, ticks), scale->error > 0 ? 12 : 16);
}

static void add_excess(explainer *why, const tsma_scale *scale, tsma_ticks amount,
                       const char *limit_name, tsma_ticks limit) {
    tsma_text_printf(&why->text, " %s, but %s is %s", numeral(scale, amount).text, limit_name,
                     numeral(scale, limit).text);
}

/* Lists the tasks that are fixed on a side and have a share in `amounts`. */
static void add_fixed_tasks(explainer *why, int side, const tsma_ticks *amounts) {
    const tsma_problem *problem = why->region.problem;
    int32_t count = 0;
    bool forced = false;
    for (int32_t task = 0; task < problem->task_count; task++) {
        if (why->region.side[task] == side && amounts[task] > 0) {
            why->tasks[count++] = task;
            forced |= problem->pin[task] == TSMA_SIDE_ANY;
        }
    }
    if (count == 0)
        return;
    tsma_text_printf(&why->text, "; %s %s: ", forced ? "the other limits force into" : "pinned to",
                     side == TSMA_SW ? "software" : "hardware");
    add_tasks(why, why->tasks, count, ", ");
}

static bool explain_cost(explainer *why, tsma_ticks cost, const char *subject) {
    const tsma_problem *problem = why->region.problem;
    if (cost <= why->region.budget || cost == TSMA_UNLIMITED)
        return false;
    tsma_text_add(&why->text, subject);
    add_excess(why, &problem->cost_scale, cost, "the budget", problem->budget);
    add_fixed_tasks(why, TSMA_HW, problem->cost[TSMA_HW]);
    return true;
}

static bool explain_use(explainer *why, int32_t index, tsma_ticks use, const char *condition) {
    const tsma_problem *problem = why->region.problem;
    const tsma_limit *limit = &problem->limits[index];
    if (use <= tsma_region_capacity(&why->region, index) || use == TSMA_UNLIMITED)
        return false;
    tsma_text_printf(&why->text, "%sthe use of ", condition);
    add_name(&why->text, tsma_graph_resource_name(problem->graph, limit->resource));
    tsma_text_add(&why->text, " is at least");
    add_excess(why, &limit->scale, use, "its capacity", limit->capacity);
    add_fixed_tasks(why, TSMA_HW, limit->use);
    return true;
}

static bool explain_load(explainer *why, tsma_ticks most_load) {
    const tsma_problem *problem = why->region.problem;
    if (why->region.load <= most_load)
        return false;
    tsma_text_printf(&why->text, "the CPU load is at least %s, but ",
                     numeral(&problem->time_scale, why->region.load).text);
    if (problem->cpus == 1)
        tsma_text_add(&why->text, "the CPU has");
    else
        tsma_text_printf(&why->text, "the %d CPUs have", (int)problem->cpus);
    tsma_text_printf(&why->text, " time for %s", numeral(&problem->time_scale, most_load).text);
    if (problem->deadline != TSMA_UNLIMITED)
        tsma_text_printf(&why->text, " within the deadline %s",
                         numeral(&problem->time_scale, problem->deadline).text);
    add_fixed_tasks(why, TSMA_SW, problem->time[TSMA_SW]);
    return true;
}

/* The predecessor that sets a task's head on `*side`, or -1; `*side` becomes that one's side. */
static int32_t cause_of(const tsma_region *region, int32_t task, int *side) {
    const tsma_adjacency *in = &region->problem->predecessors;
    for (int32_t i = in->first[task]; i < in->first[task + 1]; i++) {
        int32_t other = in->links[i].task;
        tsma_ticks same = tsma_region_finish(region, other, *side);
        tsma_ticks across = tsma_region_finish(region, other, !*side) +
                            tsma_region_gap(region, task, &in->links[i]);
        if (tsma_min(same, across) == region->head[task].on[*side]) {
            *side ^= across < same;
            return other;
        }
    }
    return -1;
}

static void add_path(explainer *why, int32_t last) {
    const tsma_region *region = &why->region;
    const tsma_problem *problem = region->problem;
    int side =
        tsma_region_finish(region, last, TSMA_HW) < tsma_region_finish(region, last, TSMA_SW);
    int32_t first = problem->task_count;
    bool forced = false;
    for (int32_t task = last; task >= 0; task = cause_of(region, task, &side)) {
        why->tasks[--first] = task;
        forced |= region->side[task] != problem->pin[task];
    }
    tsma_text_printf(&why->text, "; the path%s: ",
                     forced ? ", with tasks that the other limits force to one side" : "");
    add_tasks(why, why->tasks + first, problem->task_count - first, " -> ");
    if (problem->release[why->tasks[first]] > 0)
        tsma_text_printf(&why->text, ", released at %s",
                         numeral(&problem->time_scale, problem->release[why->tasks[first]]).text);
}

static bool explain_path(explainer *why) {
    const tsma_region *region = &why->region;
    const tsma_problem *problem = region->problem;
    int32_t worst = -1;
    tsma_ticks most = region->deadline;
    for (int32_t task = 0; task < problem->task_count; task++) {
        tsma_ticks end =
            tsma_region_least_finish(region, task) + tsma_region_own_tail(region, task);
        if (end > most) {
            most = end;
            worst = task;
        }
    }
    if (worst < 0)
        return false;
    tsma_ticks finish = tsma_region_least_finish(region, worst);
    if (problem->due[worst] < problem->deadline) {
        tsma_text_add(&why->text, "task ");
        add_tasks(why, &worst, 1, "");
        tsma_text_add(&why->text, " cannot finish before");
        add_excess(why, &problem->time_scale, finish, "its own deadline", problem->due[worst]);
    } else {
        tsma_text_add(&why->text, "the critical path takes at least");
        add_excess(why, &problem->time_scale, finish, "the deadline", problem->deadline);
    }
    add_path(why, worst);
    return true;
}

static bool explain_measures(explainer *why) {
    const tsma_region *region = &why->region;
    if (explain_path(why) || explain_cost(why, region->cost, "the least possible cost is"))
        return true;
    for (int32_t limit = 0; limit < region->problem->limit_count; limit++)
        if (explain_use(why, limit, region->use[limit], ""))
            return true;
    return explain_load(why, region->problem->cpus * region->deadline);
}

/* What has to leave the CPUs does not fit in the hardware. */
static bool explain_overflow(explainer *why) {
    const tsma_region *region = &why->region;
    tsma_ticks most_load = tsma_most_load(region);
    if (explain_load(why, most_load))
        return true;
    for (int32_t limit = 0; limit < region->problem->limit_count; limit++) {
        tsma_ticks use =
            tsma_knapsack_bound(&why->knapsack, region, limit, TSMA_SUM_LOAD, most_load);
        if (explain_use(why, limit, use, "if the software is to finish in time, "))
            return true;
    }
    return explain_cost(
        why, tsma_knapsack_bound(&why->knapsack, region, TSMA_SUM_COST, TSMA_SUM_LOAD, most_load),
        "if the software is to finish in time, the cost is at least");
}

static void explain(explainer *why) {
    tsma_region_reset(&why->region, true);
    for (int pass = 1;; pass++) {
        tsma_region_measure(&why->region);
        if (explain_measures(why) || (pass == 1 && explain_overflow(why)))
            return;
        if (pass == MOST_PASSES || !tsma_region_fix_forced(&why->region))
            break;
    }
    if (why->region.trail_count > 0)
        explain_overflow(why);
}

bool tsma_explain_impossible(const tsma_problem *problem, char *text, size_t size) {
    tsma_arena arena = {0};
    explainer why = {0};
    tsma_region_allocate(&why.region, problem, &arena);
    tsma_knapsack_allocate(&why.knapsack, problem, &arena);
    TSMA_TAKE(&arena, why.tasks, problem->task_count);
    if (!arena.failed)
        explain(&why);
    bool done = !arena.failed && !why.text.failed;
    if (size > 0) {
        const char *words = done && why.text.data ? why.text.data : "";
        size_t length = fitting(words, size - 1);
        memcpy(text, words, length);
        text[length] = '\0';
    }
    tsma_text_release(&why.text);
    tsma_arena_release(&arena);
    return done;
}
