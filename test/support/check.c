#include "support/check.h"

#include "support/unit.h"

#include <math.h>

typedef struct slot {
    size_t cpu; /* TSMA_NO_INDEX in hardware */
    int64_t start, finish;
} slot;

typedef struct schedule {
    tsma_side *sides;
    int64_t *durations;
    slot *slots;
    int64_t makespan;
    bool overdue;
} schedule;

static const char *read_task(const test_case *c, const tsma_result *result, int task, schedule *s) {
    double start = tsma_result_task_start(result, (size_t)task);
    if (!(start >= 0))
        return "a start is negative or missing";
    slot *own = &s->slots[task];
    own->cpu = tsma_result_task_cpu(result, (size_t)task);
    own->start = llround(start * c->denominator);
    own->finish = own->start + s->durations[task];
    if (!case_matches(c, start, own->start))
        return "a start is not a sum of the case's times";
    if (!case_matches(c, tsma_result_task_finish(result, (size_t)task), own->finish))
        return "a task does not take its time";
    if (own->start < c->tasks[task].release)
        return "a task starts before its release";
    if (s->sides[task] == TSMA_SIDE_SOFTWARE ? own->cpu >= (size_t)c->cpus
                                             : own->cpu != TSMA_NO_INDEX)
        return "a task is on a CPU that it cannot be on";
    s->makespan = own->finish > s->makespan ? own->finish : s->makespan;
    s->overdue |= c->tasks[task].deadline != CASE_NONE && own->finish > c->tasks[task].deadline;
    return NULL;
}

static const char *read_tasks(const test_case *c, const tsma_result *result, schedule *s) {
    if (tsma_graph_task_count(tsma_result_graph(result)) != (size_t)c->task_count)
        return "the result's tasks are not the case's";
    for (int task = 0; task < c->task_count; task++) {
        s->sides[task] = tsma_result_task_side(result, (size_t)task);
        if (!case_allows(c, task, s->sides[task]))
            return "a task is on a side that it cannot take";
    }
    case_durations(c, s->sides, s->durations);
    const char *fault = NULL;
    for (int task = 0; task < c->task_count && !fault; task++)
        fault = read_task(c, result, task, s);
    return fault;
}

static int compare_slots(const void *left, const void *right) {
    const slot *a = left, *b = right;
    if (a->cpu != b->cpu)
        return a->cpu < b->cpu ? -1 : 1;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return (a->finish > b->finish) - (a->finish < b->finish);
}

/* Leaves the slots sorted by CPU and time. */
static const char *check_order(const test_case *c, schedule *s) {
    for (int i = 0; i < c->arc_count; i++) {
        const case_arc *arc = &c->arcs[i];
        if (s->slots[arc->to].start < s->slots[arc->from].finish + case_delay(c, s->sides, arc))
            return "a task starts before its predecessor has delivered";
    }
    qsort(s->slots, (size_t)c->task_count, sizeof *s->slots, compare_slots);
    for (int i = 1; i < c->task_count; i++) {
        const slot *before = &s->slots[i - 1], *after = &s->slots[i];
        if (after->cpu != TSMA_NO_INDEX && after->cpu == before->cpu &&
            after->start < before->finish)
            return "two tasks overlap on a CPU";
    }
    return NULL;
}

static const char *check_sums(const test_case *c, const tsma_result *result, const schedule *s) {
    if (!case_matches(c, tsma_result_makespan(result), s->makespan))
        return "the makespan is not the last finish";
    if (!case_matches(c, tsma_result_cost(result), case_cost(c, s->sides)))
        return "the cost is not the sum of the tasks' costs";
    for (int resource = 0; resource < c->resource_count; resource++)
        if (!case_matches(c, tsma_result_resource_use(result, (size_t)resource),
                          case_use(c, s->sides, resource)))
            return "a resource's use is not the sum of the hardware tasks' use";
    return NULL;
}

static const char *check_verdict(const test_case *c, const tsma_result *result, const schedule *s) {
    tsma_verdict verdict = tsma_result_verdict(result);
    bool claimed = verdict == TSMA_VERDICT_FEASIBLE || verdict == TSMA_VERDICT_OPTIMAL;
    bool feasible = !s->overdue && case_affords(c, s->sides) &&
                    (c->deadline == CASE_NONE || s->makespan <= c->deadline);
    if (claimed != feasible)
        return claimed ? "a solution that breaks a limit is called feasible"
                       : "a feasible solution is not called feasible";
    if (feasible && tsma_result_bound(result) > tsma_result_objective(result))
        return "the bound is above a feasible solution";
    return NULL;
}

const char *case_fault(const test_case *c, const tsma_result *result) {
    size_t count = (size_t)c->task_count;
    schedule s = {.sides = unit_allocate(count, sizeof *s.sides),
                  .durations = unit_allocate(count, sizeof *s.durations),
                  .slots = unit_allocate(count, sizeof *s.slots)};
    const char *fault = read_tasks(c, result, &s);
    fault = fault ? fault : check_order(c, &s);
    fault = fault ? fault : check_sums(c, result, &s);
    fault = fault ? fault : check_verdict(c, result, &s);
    free(s.sides);
    free(s.durations);
    free(s.slots);
    return fault;
}

void case_assert_valid(const test_case *c, const tsma_result *result, uint64_t seed) {
    const char *fault = case_fault(c, result);
    if (fault)
        fail_msg("seed %lu: %s", (unsigned long)seed, fault);
}
