/* Graphs too large for exhaustive search. A schedule is planted that meets its limits exactly, and
 * the tree is watched step by step: nothing may cut that schedule off. */
#include "bound/tree.h"
#include "subject.h"
#include "support/generate.h"
#include "support/unit.h"

static int64_t rows_checked;

/* The best that a short proof comes across is tight, and else a list schedule does. */
static void plant(tsma_problem *problem, tsma_solution *planted, tsma_arena *arena, uint64_t seed) {
    tsma_lister lister;
    tsma_timing timing;
    tsma_lister_allocate(&lister, problem, arena);
    tsma_timing_allocate(&timing, problem, arena);
    tsma_solution_allocate(planted, problem, arena);
    tsma_prover *prover = tsma_prover_create(problem);
    assert_true(prover && !arena->failed);
    prove(prover, TSMA_UNLIMITED, 100000, seed % 4 ? 2000000 : 0);
    if (tsma_prover_solution(prover)) {
        tsma_solution_copy(planted, tsma_prover_solution(prover), problem);
    } else {
        for (int32_t task = 0; task < problem->task_count; task++)
            planted->side[task] = tsma_allowed_side(problem, task, case_draw(&seed, 0, 2) > 0);
        tsma_rank_by_path(problem, planted->side, lister.rank);
        tsma_list_schedule(&lister, lister.rank, planted);
    }
    tsma_prover_destroy(prover);
    planted->measure = tsma_timing_forward(&timing, problem, planted);
    problem->deadline = planted->measure.makespan;
    problem->budget = planted->measure.cost;
    for (int32_t task = 0; task < problem->task_count; task++)
        if (problem->due[task] != TSMA_UNLIMITED)
            problem->due[task] = timing.finish[task];
    for (int32_t i = 0; i < problem->limit_count; i++)
        problem->limits[i].capacity = tsma_use_of(problem, &problem->limits[i], planted->side);
}

static bool holds(const tsma_tree *tree, const uint8_t *side) {
    for (int32_t task = 0; task < tree->program.columns; task++)
        if (tree->region.side[task] == !side[task])
            return false;
    return true;
}

static void check_rows(const tsma_program *program, const uint8_t *side) {
    for (int32_t row = 0; row < program->row_count; row++, rows_checked++) {
        double activity = 0;
        for (int32_t task = 0; task < program->columns; task++)
            activity += side[task] * program->rows[row].coefficients[task];
        assert_true(activity <= program->rows[row].limit);
    }
}

/* Steps down the path that holds the planted sides, for as long as nothing as good is found. */
static void watch(tsma_tree *tree, const tsma_solution *planted) {
    tsma_meter meter = {.quota = 6000000};
    while (!tree->segments.complete)
        assert_true(tsma_segments_find(&tree->segments, &meter));
    tree->schedule_allowance = 500000;
    tsma_tree_start(tree, true, TSMA_UNLIMITED, true, &meter);
    tsma_ticks target = tsma_tree_target(tree);
    while (tree->phase < TSMA_EXHAUSTED && !tsma_meter_exhausted(&meter)) {
        int32_t depth = tree->depth;
        tsma_phase phase = tree->phase;
        tsma_tree_step(tree, &meter);
        if (tsma_tree_target(tree) < target)
            return;
        assert_int_not_equal(tree->phase, TSMA_BACKTRACK);
        if (tree->depth > depth) {
            int32_t task = tree->levels[depth].branch.task;
            tree->region.side[task] = planted->side[task];
        }
        assert_true(holds(tree, planted->side));
        if (phase == TSMA_SEPARATE)
            check_rows(&tree->program, planted->side);
    }
}

typedef void (*planted_check)(const tsma_problem *problem, const tsma_solution *planted,
                              tsma_arena *arena);

static void check_each_planted(planted_check check) {
    for (uint64_t seed = 0; seed < case_count(150); seed++) {
        test_case c = case_large(seed, 12 + (int)(seed % 70), CASE_WITH_ALL);
        subject s = subject_of(&c);
        tsma_arena arena = {0};
        tsma_solution planted;
        plant(&s.problem, &planted, &arena, seed);
        check(&s.problem, &planted, &arena);
        tsma_arena_release(&arena);
        subject_release(&s);
        case_release(&c);
    }
}

static void bound_planted(const tsma_problem *problem, const tsma_solution *planted,
                          tsma_arena *arena) {
    tsma_ticks quick = 0;
    assert_true(tsma_quick_bound(problem, &quick));
    assert_true((double)quick <= planted->measure.objective);
    tsma_tree tree = {0};
    tsma_tree_allocate(&tree, problem, arena);
    assert_false(arena->failed);
    watch(&tree, planted);
    tsma_segments_release(&tree.segments);
}

static void the_planted_schedule_survives(void **state) {
    (void)state;
    check_each_planted(bound_planted);
    assert_true(rows_checked > (int64_t)case_count(3000));
}

/* The trial may stay undecided, but may not refute the planted sides or overrate a tail. */
static void try_planted(const tsma_problem *problem, const tsma_solution *planted,
                        tsma_arena *arena) {
    tsma_region region;
    tsma_trial trial = {0};
    tsma_timing timing;
    tsma_region_allocate(&region, problem, arena);
    tsma_trial_allocate(&trial, problem, arena);
    tsma_timing_allocate(&timing, problem, arena);
    assert_false(arena->failed);
    tsma_meter meter = {.quota = 2000000};
    tsma_region_reset(&region, true);
    tsma_trial_start(&trial, planted->side, &region, &meter);
    while (trial.answer == TSMA_UNDECIDED && !tsma_meter_exhausted(&meter))
        tsma_trial_step(&trial, &meter);
    assert_int_not_equal(trial.answer, TSMA_UNSCHEDULABLE);
    if (trial.answer == TSMA_SCHEDULED)
        assert_true(measure_again(problem, &trial.candidate).violation == 0);
    while (trial.tails.position > 0)
        assert_true(tsma_tails_step(&trial.tails, &meter));
    tsma_timing_forward(&timing, problem, planted);
    tsma_timing_backward(&timing, problem, planted, problem->deadline);
    for (int32_t task = 0; task < problem->task_count; task++)
        assert_true(timing.latest_finish[task] + trial.region.tail[task].on[planted->side[task]] <=
                    problem->deadline);
}

static void the_planted_partition_is_not_refuted(void **state) {
    (void)state;
    check_each_planted(try_planted);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_planted_schedule_survives),
                                       cmocka_unit_test(the_planted_partition_is_not_refuted)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
