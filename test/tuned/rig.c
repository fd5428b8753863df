#include "rig.h"

#include "support/unit.h"

void rig_open(rig *r, test_case c, uint64_t seed) {
    *r = (rig){.subject = subject_of(&c), .random = tsma_random_stream(seed, 0)};
    case_release(&c);
    const tsma_problem *problem = &r->subject.problem;
    tsma_solution solution;
    tsma_solution_allocate(&solution, problem, &r->arena);
    tsma_wiring_allocate(&r->wiring, problem->task_count, &r->arena);
    tsma_plan_allocate(&r->plan, problem, &r->arena);
    tsma_timing_allocate(&r->timing, problem, &r->arena);
    assert_false(r->arena.failed);
    tsma_wiring_build(&r->wiring, problem);
    r->plan.wiring = &r->wiring;
    r->plan.kernels = tsma_kernels_for(TSMA_SIMD_AUTO);
    for (int32_t task = 0; task < problem->task_count; task++) {
        solution.side[task] = tsma_allowed_side(problem, task, tsma_random_below(&r->random, 2));
        solution.cpu[task] = (int16_t)tsma_random_below(&r->random, problem->cpus);
        solution.order[task] = problem->topological[task];
    }
    tsma_plan_load(&r->plan, &solution, tsma_min(problem->deadline, problem->horizon), NULL, NULL);
}

void rig_close(rig *r) {
    tsma_arena_release(&r->arena);
    subject_release(&r->subject);
}

static void check_line(const tsma_plan *plan) {
    const tsma_solution *solution = &plan->solution;
    int32_t place = 0;
    for (int32_t cpu = 0; cpu < plan->problem->cpus; cpu++, place++) {
        assert_int_equal(plan->lane[cpu], place);
        assert_int_equal(plan->place_head[place], 0);
        for (int32_t position = 0; position < plan->problem->task_count; position++) {
            int32_t task = solution->order[position];
            assert_int_equal(plan->position[task], position);
            if (solution->side[task] != TSMA_SIDE_SOFTWARE || solution->cpu[task] != cpu)
                continue;
            assert_int_equal(plan->place_tail[place], plan->tail[task]);
            assert_int_equal(plan->line[++place], task);
            assert_int_equal(plan->place_head[place], plan->head[task]);
        }
        assert_int_equal(plan->place_tail[place], 0);
    }
    assert_int_equal(plan->totals.place_count, place);
}

/* The latest finishes that keep the deadline and the due times, even where those are missed. */
static void find_latest(const tsma_plan *plan, tsma_timing *timing) {
    const tsma_problem *problem = plan->problem;
    const tsma_solution *solution = &plan->solution;
    const tsma_adjacency *out = &problem->successors;
    tsma_ticks *start = timing->start;
    for (int32_t position = problem->task_count; position-- > 0;) {
        int32_t task = solution->order[position];
        tsma_ticks latest = tsma_min(plan->deadline, problem->due[task]);
        for (int32_t i = out->first[task]; i < out->first[task + 1]; i++)
            latest =
                tsma_min(latest, start[out->links[i].task] -
                                     tsma_delay(problem, solution->side, task, out->links + i));
        for (int32_t later = position + 1; later < problem->task_count; later++) {
            int32_t other = solution->order[later];
            if (solution->side[task] == TSMA_SIDE_SOFTWARE &&
                solution->side[other] == TSMA_SIDE_SOFTWARE &&
                solution->cpu[task] == solution->cpu[other])
                latest = tsma_min(latest, start[other]);
        }
        timing->latest_finish[task] = latest;
        start[task] = latest - tsma_duration(problem, solution->side, task);
    }
}

void rig_check(rig *r) {
    tsma_plan *plan = &r->plan;
    const tsma_problem *problem = plan->problem;
    const tsma_timing *timing = &r->timing;
    tsma_measure measure = measure_again(problem, &plan->solution);
    tsma_plan_measure(plan);
    assert_int_equal(plan->solution.measure.cost, measure.cost);
    assert_int_equal(plan->solution.measure.makespan, measure.makespan);
    assert_true(plan->solution.measure.violation == measure.violation);

    tsma_timing_forward(&r->timing, problem, &plan->solution);
    find_latest(plan, &r->timing);
    tsma_ticks length = 0;
    for (int32_t task = 0; task < problem->task_count; task++) {
        tsma_ticks through = timing->finish[task] + plan->deadline - timing->latest_finish[task];
        assert_int_equal(plan->head[task], timing->finish[task]);
        assert_int_equal(tsma_plan_through(plan, task), through);
        length = tsma_max(length, through);
    }
    assert_int_equal(plan->totals.length, length);
    check_line(plan);
}
