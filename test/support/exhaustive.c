#include "support/exhaustive.h"

#include "support/unit.h"

/* Lists every schedule without needless waiting, with its software tasks in the order of their
 * starts. A branch is left only when it has broken a limit or cannot beat the best. */
typedef struct search {
    const test_case *c;
    const tsma_side *sides;
    int64_t duration[EXHAUSTIVE_MOST_TASKS], finish[EXHAUSTIVE_MOST_TASKS];
    int64_t free_at[EXHAUSTIVE_MOST_CPUS];
    int64_t most; /* the longest makespan that is still wanted */
    int64_t best;
} search;

static int64_t later(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* When a task could start if it needed no CPU; CASE_NONE if it is placed or has to wait. */
static int64_t ready_time(const search *s, int task) {
    if (s->finish[task] != CASE_NONE)
        return CASE_NONE;
    int64_t ready = s->c->tasks[task].release;
    for (int i = 0; i < s->c->arc_count; i++) {
        const case_arc *arc = &s->c->arcs[i];
        if (arc->to != task)
            continue;
        if (s->finish[arc->from] == CASE_NONE)
            return CASE_NONE;
        ready = later(ready, s->finish[arc->from] + case_delay(s->c, s->sides, arc));
    }
    return ready;
}

static void extend(search *s, int placed, int64_t last_start, int64_t makespan);

static void place(search *s, int task, int64_t start, int placed, int64_t last_start,
                  int64_t makespan) {
    int64_t finish = start + s->duration[task], due = s->c->tasks[task].deadline;
    if (due != CASE_NONE && finish > due)
        return;
    s->finish[task] = finish;
    extend(s, placed + 1, last_start, later(makespan, finish));
    s->finish[task] = CASE_NONE;
}

static bool is_like_an_earlier_cpu(const search *s, int cpu) {
    for (int other = 0; other < cpu; other++)
        if (s->free_at[other] == s->free_at[cpu])
            return true;
    return false;
}

static void extend(search *s, int placed, int64_t last_start, int64_t makespan) {
    if (makespan > s->most)
        return;
    if (placed == s->c->task_count) {
        s->best = makespan;
        s->most = makespan - 1;
        return;
    }
    int64_t ready[EXHAUSTIVE_MOST_TASKS] = {0};
    for (int task = 0; task < s->c->task_count; task++) {
        ready[task] = ready_time(s, task);
        if (ready[task] != CASE_NONE && s->sides[task] == TSMA_SIDE_HARDWARE) {
            place(s, task, ready[task], placed, last_start, makespan);
            return;
        }
        if (ready[task] != CASE_NONE && last_start + s->duration[task] > s->most)
            return;
    }
    for (int task = 0; task < s->c->task_count; task++) {
        for (int cpu = 0; cpu < s->c->cpus && ready[task] != CASE_NONE; cpu++) {
            int64_t was_free = s->free_at[cpu], start = later(ready[task], was_free);
            if (start < last_start || is_like_an_earlier_cpu(s, cpu))
                continue;
            s->free_at[cpu] = start + s->duration[task];
            place(s, task, start, placed, start, makespan);
            s->free_at[cpu] = was_free;
        }
    }
}

static int64_t least_makespan(const test_case *c, const tsma_side *sides, int64_t most) {
    assert_true(c->task_count <= EXHAUSTIVE_MOST_TASKS && c->cpus <= EXHAUSTIVE_MOST_CPUS);
    search s = {.c = c, .sides = sides, .most = most, .best = CASE_NONE};
    if (c->deadline != CASE_NONE && c->deadline < most)
        s.most = c->deadline;
    case_durations(c, sides, s.duration);
    for (int task = 0; task < c->task_count; task++)
        s.finish[task] = CASE_NONE;
    extend(&s, 0, 0, 0);
    return s.best;
}

int64_t exhaustive_makespan(const test_case *c, const tsma_side *sides) {
    return least_makespan(c, sides, INT64_MAX);
}

static bool read_partition(const test_case *c, uint32_t bits, tsma_side *sides) {
    for (int task = 0; task < c->task_count; task++) {
        sides[task] = (tsma_side)((bits >> task) & 1);
        if (!case_allows(c, task, sides[task]))
            return false;
    }
    return case_affords(c, sides);
}

int64_t exhaustive_optimum(const test_case *c) {
    assert_true(c->task_count <= EXHAUSTIVE_MOST_TASKS);
    tsma_side sides[EXHAUSTIVE_MOST_TASKS];
    int64_t best = INT64_MAX;
    for (uint32_t bits = 1U << c->task_count; bits-- > 0;) {
        if (!read_partition(c, bits, sides))
            continue;
        if (c->budget != CASE_NONE) {
            int64_t makespan = least_makespan(c, sides, best - 1);
            best = makespan == CASE_NONE ? best : makespan;
        } else if (case_cost(c, sides) < best && exhaustive_makespan(c, sides) != CASE_NONE) {
            best = case_cost(c, sides);
        }
    }
    return best == INT64_MAX ? CASE_NONE : best;
}
