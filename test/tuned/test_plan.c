/* Each move's predicted effect, and the plan after it, against a recomputation. */
#include "rig.h"

#include "support/generate.h"
#include "support/unit.h"

enum {
    CASES = 300,
    MOVES = 60
};

static void open_case(rig *r, uint64_t seed, unsigned features) {
    rig_open(r, seed % 4 ? case_small(seed, 14, features) : case_large(seed, 70, features), seed);
}

/* A task that is not pinned, or -1. */
static int32_t free_task(rig *r) {
    int32_t task = tsma_random_below(&r->random, r->plan.problem->task_count);
    return r->plan.problem->pin[task] == TSMA_SIDE_ANY ? task : -1;
}

static void eject(tsma_plan *plan, int32_t task) {
    tsma_plan_lift(plan, task);
    tsma_plan_flip(plan, task);
}

static void random_move(rig *r) {
    tsma_plan *plan = &r->plan;
    int32_t task = free_task(r);
    if (task < 0)
        return;
    bool software = plan->solution.side[task] == TSMA_SIDE_SOFTWARE;
    if (software && tsma_random_chance(&r->random, 0.5)) {
        eject(plan, task);
        return;
    }
    if (software)
        tsma_plan_lift(plan, task);
    tsma_plan_put(plan, task, tsma_random_below(&r->random, plan->totals.place_count));
}

static void test_any_moves_leave_a_true_plan(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < CASES; seed++) {
        rig r;
        open_case(&r, seed, CASE_WITH_ALL);
        rig_check(&r);
        for (int round = 0; round < MOVES; round++) {
            for (int moves = tsma_random_below(&r.random, 3); moves >= 0; moves--)
                random_move(&r);
            tsma_plan_refresh(&r.plan);
            rig_check(&r);
        }
        rig_close(&r);
    }
}

static void test_restoring_takes_moves_back(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < CASES; seed++) {
        rig r;
        open_case(&r, seed, CASE_WITH_ALL);
        for (int round = 0; round < 10; round++) {
            tsma_totals before = r.plan.totals;
            tsma_plan_save(&r.plan);
            random_move(&r);
            random_move(&r);
            tsma_plan_refresh(&r.plan);
            tsma_plan_restore(&r.plan);
            assert_int_equal(r.plan.totals.cost, before.cost);
            assert_int_equal(r.plan.totals.length, before.length);
            rig_check(&r);
            random_move(&r);
            tsma_plan_refresh(&r.plan);
        }
        rig_close(&r);
    }
}

static tsma_ticks predict_and_flip(rig *r, int32_t task) {
    tsma_plan *plan = &r->plan;
    tsma_reach reach = tsma_plan_reach_flipped(plan, task);
    if (plan->solution.side[task] == TSMA_SIDE_SOFTWARE) {
        eject(plan, task);
        return reach.ready + reach.time + reach.after;
    }
    tsma_ticks length = tsma_plan_shortest(plan, reach);
    tsma_plan_put(plan, task, tsma_plan_pick_place(plan, reach, length, &r->random));
    return length;
}

/* Under the crossing model a flip changes its neighbours' times too, so it is only estimated. */
static void test_a_flip_has_its_predicted_path(void **state) {
    (void)state;
    int checked = 0;
    for (uint64_t seed = 0; seed < CASES; seed++) {
        rig r;
        open_case(&r, seed, CASE_WITH_ALL);
        for (int move = 0; move < MOVES && r.plan.problem->comm != TSMA_COMM_CROSSING; move++) {
            int32_t task = free_task(&r);
            if (task < 0)
                continue;
            tsma_ticks predicted = predict_and_flip(&r, task);
            tsma_plan_refresh(&r.plan);
            rig_check(&r);
            assert_int_equal(tsma_plan_through(&r.plan, task), predicted);
            checked++;
        }
        rig_close(&r);
    }
    assert_true(checked > CASES * MOVES / 4);
}

static void test_the_best_place_is_the_best_of_all(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < CASES; seed++) {
        rig r;
        open_case(&r, seed, CASE_WITH_ALL);
        tsma_plan *plan = &r.plan;
        for (int32_t task = 0; task < plan->problem->task_count; task++) {
            if (plan->solution.side[task] != TSMA_SIDE_SOFTWARE)
                continue;
            tsma_plan_lift(plan, task);
            tsma_plan_refresh(plan);
            tsma_ticks predicted = tsma_plan_shortest(plan, tsma_plan_reach(plan, task));
            tsma_ticks least = TSMA_UNLIMITED;
            tsma_plan_save(plan);
            for (int32_t place = 0, count = plan->totals.place_count; place < count; place++) {
                tsma_plan_restore(plan);
                tsma_plan_put(plan, task, place);
                tsma_plan_refresh(plan);
                least = tsma_min(least, tsma_plan_through(plan, task));
            }
            assert_int_equal(least, predicted);
            rig_check(&r);
        }
        rig_close(&r);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_any_moves_leave_a_true_plan),
        cmocka_unit_test(test_restoring_takes_moves_back),
        cmocka_unit_test(test_a_flip_has_its_predicted_path),
        cmocka_unit_test(test_the_best_place_is_the_best_of_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
