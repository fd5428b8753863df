#include "api/session.h"

#include "base/clock.h"

#include <math.h>

static tsma_ticks one_sided_makespan(tsma_session *session, tsma_side side) {
    for (int32_t task = 0; task < session->problem.task_count; task++)
        session->spare.side[task] = tsma_allowed_side(&session->problem, task, side);
    tsma_list_schedule(&session->lister, NULL, &session->spare);
    return session->spare.measure.makespan;
}

/* Halves go to the even neighbour, whatever the rounding mode. */
static tsma_ticks thousandths(double share) {
    double scaled = share * 1000, below = floor(scaled);
    tsma_ticks whole = (tsma_ticks)below;
    return whole + (scaled - below > 0.5 || (scaled - below == 0.5 && whole % 2));
}

static void apply_slack(tsma_session *session, double slack) {
    tsma_ticks hardware = one_sided_makespan(session, TSMA_SIDE_HARDWARE);
    tsma_ticks software = one_sided_makespan(session, TSMA_SIDE_SOFTWARE);
    tsma_ticks fastest = tsma_min(hardware, software), slowest = tsma_max(hardware, software);
    session->problem.deadline = fastest + thousandths(slack) * (slowest - fastest) / 1000;
    session->deadline = tsma_scale_value(&session->problem.time_scale, session->problem.deadline);
}

static bool allocate(tsma_session *session) {
    const tsma_problem *problem = &session->problem;
    tsma_lister_allocate(&session->lister, problem, &session->arena);
    tsma_timing_allocate(&session->timing, problem, &session->arena);
    tsma_solution_allocate(&session->best, problem, &session->arena);
    tsma_solution_allocate(&session->start, problem, &session->arena);
    tsma_solution_allocate(&session->spare, problem, &session->arena);
    if (session->config->progress)
        session->view = tsma_result_create(session->graph, (size_t)session->config->request.cpus);
    return !session->arena.failed && (session->view || !session->config->progress);
}

tsma_status tsma_session_open(tsma_session *session, const tsma_graph *graph,
                              const tsma_config *config, tsma_error *error) {
    const tsma_request *request = &config->request;
    *session = (tsma_session){.config = config,
                              .began = tsma_clock_seconds(),
                              .deadline = request->deadline,
                              .budget = request->budget};
    if (!isnan(request->deadline) + !isnan(request->slack) + !isnan(request->budget) > 1)
        return TSMA_FAIL(error, TSMA_ERROR_OPTION,
                         "set only one of the options deadline, slack and budget");
    session->graph = tsma_graph_copy(graph);
    if (!session->graph)
        return tsma_fail_memory(error);
    TSMA_TRY(tsma_request_apply(request, session->graph, error));
    TSMA_TRY(tsma_problem_compile(&session->problem, session->graph, request, error));
    TSMA_TRY(tsma_search_check(&session->problem, &config->search, &config->hooks, error));
    if (!allocate(session))
        return tsma_fail_memory(error);
    if (!isnan(request->slack))
        apply_slack(session, request->slack);
    return TSMA_OK;
}

void tsma_session_close(tsma_session *session) {
    tsma_result_destroy(session->view);
    tsma_arena_release(&session->arena);
    tsma_problem_release(&session->problem);
    tsma_graph_destroy(session->graph);
}

static int observe(void *context, const tsma_standing *standing) {
    tsma_session *session = context;
    tsma_describe(session, standing, session->view);
    return session->config->progress(session->view, session->config->progress_user);
}

tsma_brief tsma_session_brief(tsma_session *session) {
    return (tsma_brief){.problem = &session->problem,
                        .options = &session->config->search,
                        .hooks = &session->config->hooks,
                        .began = session->began,
                        .observe = session->view ? observe : NULL,
                        .context = session};
}
