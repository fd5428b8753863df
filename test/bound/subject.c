#include "subject.h"

#include "schedule/timing.h"
#include "support/unit.h"

#include <math.h>

static double limit_of(const test_case *c, int64_t limit) {
    return limit == CASE_NONE ? NAN : case_value(c, limit);
}

subject subject_of(const test_case *c) {
    subject s = {.graph = case_graph(c)};
    tsma_request request = {.deadline = limit_of(c, c->deadline),
                            .budget = limit_of(c, c->budget),
                            .comm = c->comm,
                            .cpus = c->cpus,
                            .count_sw_cost = c->count_sw_cost};
    assert_int_equal(tsma_problem_compile(&s.problem, s.graph, &request, NULL), TSMA_OK);
    return s;
}

void subject_release(subject *s) {
    tsma_problem_release(&s->problem);
    tsma_graph_destroy(s->graph);
}

int64_t prove(tsma_prover *prover, tsma_ticks incumbent, int64_t slice, int64_t work) {
    int64_t done = 0;
    while (done < work && !tsma_prover_idle(prover)) {
        tsma_meter meter = {.quota = slice};
        tsma_ticks before = tsma_prover_bound(prover);
        assert_true(tsma_prover_advance(prover, incumbent, &meter));
        assert_true(tsma_prover_bound(prover) >= before);
        done += meter.spent;
    }
    return done;
}

tsma_measure measure_again(const tsma_problem *problem, const tsma_solution *solution) {
    const tsma_adjacency *in = &problem->predecessors;
    bool *done = unit_allocate((size_t)problem->task_count, sizeof *done);
    for (int32_t position = 0; position < problem->task_count; position++) {
        int32_t task = solution->order[position];
        assert_false(done[task]);
        assert_int_equal(solution->side[task],
                         tsma_allowed_side(problem, task, solution->side[task]));
        for (int32_t i = in->first[task]; i < in->first[task + 1]; i++)
            assert_true(done[in->links[i].task]);
        done[task] = true;
    }
    free(done);
    tsma_arena arena = {0};
    tsma_timing timing;
    tsma_timing_allocate(&timing, problem, &arena);
    assert_false(arena.failed);
    tsma_measure measure = tsma_timing_forward(&timing, problem, solution);
    tsma_arena_release(&arena);
    return measure;
}
