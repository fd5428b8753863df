/* Bounds, fixed tasks and proofs of impossibility against exhaustive search. */
#include "subject.h"
#include "support/exhaustive.h"
#include "support/generate.h"
#include "support/unit.h"

/* A case with its answer. */
typedef struct trial {
    uint64_t seed;
    test_case c;
    subject s;
    int64_t optimum;
} trial;

#define EXPECT(t, condition)                                                                       \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_msg("seed %lu: %s", (unsigned long)(t)->seed, #condition);                        \
    } while (0)

static double value_of(const trial *t, tsma_ticks ticks) {
    return tsma_scale_value(tsma_goal_scale(&t->s.problem), ticks);
}

static void check_bound(const trial *t, tsma_ticks bound) {
    if (t->optimum != CASE_NONE)
        EXPECT(t, bound != TSMA_UNLIMITED && value_of(t, bound) <= case_value(&t->c, t->optimum));
}

/* Nothing beats `best` with any one of the fixed tasks on its other side. */
static void check_fixed(trial *t, const uint8_t *fixed, double best) {
    for (int task = 0; fixed && task < t->c.task_count; task++) {
        if (fixed[task] == TSMA_SIDE_ANY || !case_allows(&t->c, task, (tsma_side)!fixed[task]))
            continue;
        t->c.tasks[task].pin = (tsma_side)!fixed[task];
        int64_t other = exhaustive_optimum(&t->c);
        t->c.tasks[task].pin = TSMA_SIDE_ANY;
        EXPECT(t, other == CASE_NONE || case_value(&t->c, other) >= best ||
                      case_matches(&t->c, best, other));
    }
}

/* The prover hears of the incumbent only after `early_steps` steps. */
static void check_prover(trial *t, int early_steps, tsma_ticks incumbent, int64_t slice) {
    const tsma_problem *problem = &t->s.problem;
    tsma_prover *prover = tsma_prover_create(problem);
    assert_non_null(prover);
    for (int step = 0; step < early_steps; step++)
        prove(prover, TSMA_UNLIMITED, 1, 1);
    prove(prover, incumbent, slice, 100000000);
    EXPECT(t, tsma_prover_idle(prover));
    tsma_ticks bound = tsma_prover_bound(prover), best = incumbent;
    check_bound(t, bound);
    const tsma_solution *solution = tsma_prover_solution(prover);
    if (solution) {
        tsma_measure measure = measure_again(problem, solution);
        EXPECT(t, measure.violation == 0 && measure.objective == solution->measure.objective);
        best = tsma_min(best, (tsma_ticks)measure.objective);
    }
    if (t->optimum == CASE_NONE) {
        EXPECT(t, bound == TSMA_UNLIMITED && !solution);
    } else {
        EXPECT(t, case_matches(&t->c, value_of(t, best), t->optimum));
        EXPECT(t, bound >= best - tsma_goal_scale(problem)->error);
        if (t->seed % 4 == 0)
            check_fixed(t, tsma_prover_fixed(prover), value_of(t, best));
    }
    tsma_prover_destroy(prover);
}

static void check_case(test_case c, uint64_t seed) {
    trial t = {seed, c, subject_of(&c), exhaustive_optimum(&c)};
    const tsma_scale *scale = tsma_goal_scale(&t.s.problem);
    tsma_ticks quick = 0;
    char cause[400];
    assert_true(tsma_quick_bound(&t.s.problem, &quick));
    check_bound(&t, quick);
    assert_true(tsma_explain_impossible(&t.s.problem, cause, sizeof cause));
    EXPECT(&t, t.optimum == CASE_NONE || cause[0] == '\0');
    check_prover(&t, 0, TSMA_UNLIMITED, seed % 2 ? 1 : 1000000);
    if (t.optimum != CASE_NONE && scale->error == 0) {
        tsma_ticks optimum = tsma_scale_limit(scale, case_value(&c, t.optimum));
        check_prover(&t, seed % 2 ? 0 : (int)(seed % 41), optimum + (tsma_ticks)(seed % 3), 500);
    }
    subject_release(&t.s);
    case_release(&t.c);
}

static void small_cases(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < case_count(3000); seed++)
        check_case(case_small(seed, 7, CASE_WITH_ALL), seed);
}

static void cases_of_ten_tasks(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < case_count(100); seed++)
        check_case(case_small(seed, 10, seed % 2 ? CASE_WITH_ALL : CASE_WITH_COMM), seed);
}

static void given_partitions(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < case_count(500); seed++) {
        test_case c = case_small(seed, 9, CASE_WITH_COMM | CASE_WITH_CPUS | CASE_WITH_WINDOWS);
        uint64_t random = seed;
        for (int task = 0; task < c.task_count; task++)
            c.tasks[task].pin = (tsma_side)(case_draw(&random, 0, 3) == 0);
        c.deadline = CASE_NONE;
        c.budget = 1000000;
        check_case(c, seed);
    }
}

/* A tail that a task's own deadline sets is measured from the target, which the incumbent moves. */
static void incumbents_that_arrive_at_any_step(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < case_count(1000); seed++) {
        test_case c = case_small(seed, 7, CASE_WITH_ALL & ~CASE_WITH_DECIMALS);
        trial t = {seed, c, subject_of(&c), exhaustive_optimum(&c)};
        bool moves_tails = t.s.problem.goal == TSMA_LEAST_MAKESPAN && t.s.problem.has_due;
        for (int steps = 1; moves_tails && t.optimum != CASE_NONE && steps < 20; steps++)
            check_prover(&t, steps, t.optimum + 1, 100000);
        subject_release(&t.s);
        case_release(&t.c);
    }
}

/* Multiplies the amounts, and adds up to `noise` to each; the limits leave room for that. */
static void magnify(test_case *c, int64_t factor, int64_t noise, uint64_t random) {
    int64_t room = factor / 2;
    for (int i = 0; i < c->task_count; i++) {
        case_task *task = &c->tasks[i];
        int64_t *amounts[] = {&task->time[0], &task->time[1], &task->cost[0], &task->cost[1],
                              &task->release, &task->use[0],  &task->use[1]};
        for (size_t j = 0; j < sizeof amounts / sizeof *amounts; j++)
            if (*amounts[j] != CASE_NONE)
                *amounts[j] = *amounts[j] * factor + case_draw(&random, 0, noise);
        task->deadline = task->deadline == CASE_NONE ? CASE_NONE : task->deadline * factor + room;
    }
    for (int i = 0; i < c->arc_count; i++)
        c->arcs[i].time *= factor;
    int64_t *limits[] = {&c->deadline, &c->budget, &c->capacity[0], &c->capacity[1]};
    for (size_t j = 0; j < sizeof limits / sizeof *limits; j++)
        if (*limits[j] != CASE_NONE)
            *limits[j] = *limits[j] * factor + room;
}

/* Solutions differ by one tick in 10^14, and some amounts are tiny beside the others. */
static void huge_numbers(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < case_count(500); seed++) {
        test_case c = case_small(seed, 7, CASE_WITH_ALL & ~CASE_WITH_DECIMALS);
        magnify(&c, 100000000000, (int64_t)(seed % 3), seed);
        check_case(c, seed);
    }
}

/* Thirds have to be rounded. The limits fall between two sums, so the answer is beyond doubt. */
static void inexact_numbers(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < case_count(500); seed++) {
        test_case c = case_small(seed, 7, CASE_WITH_ALL);
        magnify(&c, 2, 0, seed);
        c.denominator = 6;
        check_case(c, seed);
    }
}

/* Here sums meet the limits but for rounding. Such a solution cannot be given out as feasible, and
 * neither may a bound deny it. */
static void inexact_numbers_on_the_limits(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < case_count(500); seed++) {
        test_case c = case_small(seed, 7, CASE_WITH_ALL);
        c.denominator = 0x1p70; /* exact as doubles, but in no power of ten that fits */
        trial t = {seed, c, subject_of(&c), exhaustive_optimum(&c)};
        tsma_prover *prover = tsma_prover_create(&t.s.problem);
        tsma_ticks quick = 0;
        assert_true(prover && tsma_quick_bound(&t.s.problem, &quick));
        prove(prover, TSMA_UNLIMITED, 100000, 100000000);
        EXPECT(&t, tsma_prover_idle(prover));
        check_bound(&t, quick);
        check_bound(&t, tsma_prover_bound(prover));
        if (tsma_prover_solution(prover))
            EXPECT(&t, measure_again(&t.s.problem, tsma_prover_solution(prover)).violation == 0);
        tsma_prover_destroy(prover);
        subject_release(&t.s);
        case_release(&t.c);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_cases),
        cmocka_unit_test(cases_of_ten_tasks),
        cmocka_unit_test(incumbents_that_arrive_at_any_step),
        cmocka_unit_test(given_partitions),
        cmocka_unit_test(huge_numbers),
        cmocka_unit_test(inexact_numbers),
        cmocka_unit_test(inexact_numbers_on_the_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
