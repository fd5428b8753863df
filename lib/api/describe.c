/* From a solution in ticks to a result in the user's units. */
#include "api/session.h"

#include "base/clock.h"

#include <math.h>

/* A sum of the numbers as given, for what the ticks do not hold: exact where it can be. */
static double sum_of_use(const tsma_graph *graph, size_t resource, const uint8_t *side) {
    tsma_survey survey = {0};
    tsma_scale scale = {0};
    size_t count = graph->task_names.count;
    for (size_t task = 0; task < count; task++)
        if (side[task] == TSMA_SIDE_HARDWARE)
            tsma_survey_add(&survey, tsma_graph_task_use(graph, task, resource), 1);
    tsma_survey_scale(&survey, &scale);
    tsma_ticks sum = 0;
    for (size_t task = 0; task < count; task++)
        if (side[task] == TSMA_SIDE_HARDWARE)
            sum += tsma_scale_amount(&scale, tsma_graph_task_use(graph, task, resource), 1);
    return scale.error ? survey.total : tsma_scale_value(&scale, sum);
}

static double cost_as_given(const tsma_session *session, const uint8_t *side) {
    const tsma_problem *problem = &session->problem;
    if (problem->cost_scale.error == 0)
        return tsma_scale_value(&problem->cost_scale, tsma_cost_of(problem, side));
    double cost = 0;
    for (int32_t task = 0; task < problem->task_count; task++) {
        const double *attribute = session->graph->tasks[task].attribute;
        if (side[task] == TSMA_SIDE_HARDWARE)
            cost += attribute[TSMA_ATTRIBUTE_HW_COST];
        else if (session->config->request.count_sw_cost &&
                 !isnan(attribute[TSMA_ATTRIBUTE_SW_COST]))
            cost += attribute[TSMA_ATTRIBUTE_SW_COST];
    }
    return cost;
}

static double all_hardware_cost(tsma_session *session) {
    for (int32_t task = 0; task < session->problem.task_count; task++) {
        bool can = !isnan(session->graph->tasks[task].attribute[TSMA_ATTRIBUTE_HW_TIME]);
        session->spare.side[task] = can ? TSMA_SIDE_HARDWARE : TSMA_SIDE_SOFTWARE;
    }
    return cost_as_given(session, session->spare.side);
}

static void describe_tasks(tsma_session *session, const tsma_solution *solution,
                           tsma_result *result) {
    const tsma_problem *problem = &session->problem;
    const tsma_scale *scale = &problem->time_scale;
    tsma_timing *timing = &session->timing;
    tsma_timing_forward(timing, problem, solution);
    tsma_timing_backward(timing, problem, solution, solution->measure.makespan);
    /* Sums of ticks are exact in a double. */
    for (size_t cpu = 0; cpu < result->cpu_count; cpu++)
        result->cpu_load[cpu] = 0;
    for (int32_t task = 0; task < problem->task_count; task++) {
        int32_t cpu = solution->side[task] == TSMA_SIDE_SOFTWARE ? solution->cpu[task] : -1;
        result->slots[task] = (tsma_slot){
            (tsma_side)solution->side[task], cpu, tsma_scale_value(scale, timing->start[task]),
            tsma_scale_value(scale, timing->finish[task]),
            tsma_scale_value(scale, timing->latest_finish[task] - timing->finish[task])};
        if (cpu >= 0)
            result->cpu_load[cpu] += (double)(timing->finish[task] - timing->start[task]);
    }
    for (size_t cpu = 0; cpu < result->cpu_count; cpu++)
        result->cpu_load[cpu] = tsma_scale_value(scale, (tsma_ticks)result->cpu_load[cpu]);
}

static void describe_chain(const tsma_session *session, const tsma_solution *solution,
                           tsma_result *result) {
    const tsma_timing *timing = &session->timing;
    int32_t position = session->problem.task_count - 1;
    while (timing->finish[solution->order[position]] < solution->measure.makespan)
        position--;
    size_t count = 0;
    for (int32_t task = solution->order[position]; task >= 0; task = timing->cause[task])
        count++;
    result->critical_count = count;
    for (int32_t task = solution->order[position]; task >= 0; task = timing->cause[task])
        result->critical[--count] = task;
}

static void describe_proof(const tsma_session *session, const tsma_standing *standing,
                           tsma_result *result) {
    const tsma_measure *measure = &standing->best->measure;
    bool impossible = standing->has_bound && standing->bound == TSMA_UNLIMITED;
    if (measure->violation > 0)
        result->verdict = impossible ? TSMA_VERDICT_INFEASIBLE : TSMA_VERDICT_UNKNOWN;
    else if (standing->has_bound && (double)standing->bound >= measure->objective)
        result->verdict = TSMA_VERDICT_OPTIMAL;
    else
        result->verdict = TSMA_VERDICT_FEASIBLE;
    result->bound = NAN;
    if (result->verdict == TSMA_VERDICT_OPTIMAL)
        result->bound = result->objective;
    else if (standing->has_bound && !impossible)
        result->bound = tsma_scale_value(tsma_goal_scale(&session->problem), standing->bound);
}

void tsma_describe(tsma_session *session, const tsma_standing *standing, tsma_result *result) {
    const tsma_problem *problem = &session->problem;
    const tsma_solution *solution = standing->best;
    result->comm = problem->comm;
    result->goal = problem->goal;
    result->partition_given = session->partition_given;
    result->has_fitness = session->config->hooks.fitness != NULL;
    result->deadline = session->deadline;
    result->budget = session->budget;
    result->cost = cost_as_given(session, solution->side);
    result->all_hardware_cost = all_hardware_cost(session);
    result->makespan = tsma_scale_value(&problem->time_scale, solution->measure.makespan);
    result->objective = problem->goal == TSMA_LEAST_COST ? result->cost : result->makespan;
    if (result->has_fitness)
        result->objective = solution->measure.objective;
    for (size_t resource = 0; resource < session->graph->resource_names.count; resource++)
        result->resource_use[resource] = sum_of_use(session->graph, resource, solution->side);
    describe_tasks(session, solution, result);
    describe_chain(session, solution, result);
    describe_proof(session, standing, result);
    result->stop = standing->stop;
    result->work = (double)standing->work / TSMA_WORK_UNIT;
    result->generations = (size_t)standing->generations;
    result->seconds = tsma_clock_seconds() - session->began;
}

tsma_status tsma_conclude(tsma_session *session, const tsma_standing *standing,
                          tsma_result **result, tsma_error *error) {
    tsma_result *made = tsma_result_create(session->graph, (size_t)session->config->request.cpus);
    if (made)
        tsma_describe(session, standing, made);
    if (!made ||
        (standing->best->measure.violation > 0 && !tsma_explain(session, standing->best, made))) {
        tsma_result_destroy(made);
        return tsma_fail_memory(error);
    }
    *result = made;
    return TSMA_OK;
}
