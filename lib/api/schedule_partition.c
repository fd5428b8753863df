/* tsma_scheduler_run(): a problem in which every task is pinned. */
#include "api/session.h"

#include "model/partition.h"

#include <math.h>

static tsma_status pin_task(tsma_problem *problem, int32_t task, tsma_side side,
                            tsma_error *error) {
    const char *name = tsma_graph_task_name(problem->graph, (size_t)task);
    tsma_side only = (tsma_side)problem->pin[task];
    if (side == TSMA_SIDE_ANY && only == TSMA_SIDE_ANY)
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "the partition gives task '%s' no side", name);
    if (side != TSMA_SIDE_ANY && only != TSMA_SIDE_ANY && side != only)
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT,
                         "the partition puts task '%s' in %s, but it can only be in %s", name,
                         tsma_side_name(side), tsma_side_name(only));
    problem->pin[task] = tsma_allowed_side(problem, task, side);
    return TSMA_OK;
}

static tsma_status pin_all(tsma_problem *problem, const tsma_partition *partition,
                           tsma_error *error) {
    const tsma_names *tasks = &problem->graph->task_names;
    size_t found;
    for (size_t i = 0; i < partition->names.count; i++)
        if (partition->placements[i].side != TSMA_SIDE_ANY &&
            tsma_look_up(tasks, tsma_names_at(&partition->names, i), "task", &found, error) !=
                TSMA_OK) {
            tsma_error_prepend(error, "the partition names an ");
            return TSMA_ERROR_ARGUMENT;
        }
    for (int32_t task = 0; task < problem->task_count; task++)
        TSMA_TRY(pin_task(problem, task,
                          tsma_partition_task_side(partition, tsma_names_at(tasks, (size_t)task)),
                          error));
    return TSMA_OK;
}

static tsma_status schedule(tsma_session *session, const tsma_partition *partition,
                            tsma_result **result, tsma_error *error) {
    TSMA_TRY(pin_all(&session->problem, partition, error));
    session->problem.goal = TSMA_LEAST_MAKESPAN;
    session->partition_given = true;
    tsma_brief brief = tsma_session_brief(session);
    tsma_search_options options = *brief.options;
    brief.options = &options;
    bool searched = options.scheduler == TSMA_SCHEDULER_SEARCHED;
    if (searched) {
        tsma_session_start_from(session, partition);
        brief.start = &session->start;
    } else {
        /* A run opens with the list schedule, and that is all that is asked. */
        options.work_limit = 0;
    }
    tsma_standing standing;
    TSMA_TRY(tsma_search(&brief, &session->best, &standing, error));
    if (!searched)
        standing.stop = TSMA_STOP_FINISHED;
    return tsma_conclude(session, &standing, result, error);
}

/* The caller's config with this scheduler, and without what would steer a choice of sides. */
static tsma_status adapt(tsma_config *config, const tsma_scheduler *scheduler, tsma_error *error) {
    if (scheduler)
        TSMA_TRY(tsma_config_set_scheduler(config, scheduler, error));
    config->search.scheduler = (int)tsma_search_scheduler(&config->search);
    config->search.preset = TSMA_PRESET_TUNED;
    config->search.target = NAN;
    config->hooks.fitness = NULL;
    return TSMA_OK;
}

tsma_status tsma_scheduler_run(const tsma_scheduler *scheduler, const tsma_graph *graph,
                               const tsma_partition *partition, const tsma_config *config,
                               tsma_result **result, tsma_error *error) {
    TSMA_REQUIRE(result, error);
    *result = NULL;
    TSMA_REQUIRE(graph, error);
    TSMA_REQUIRE(partition, error);
    tsma_config *own = config ? tsma_config_copy(config) : tsma_config_create();
    if (!own)
        return tsma_fail_memory(error);
    tsma_session session = {0};
    tsma_status status = adapt(own, scheduler, error);
    if (status == TSMA_OK)
        status = tsma_session_open(&session, graph, own, error);
    if (status == TSMA_OK)
        status = schedule(&session, partition, result, error);
    tsma_session_close(&session);
    tsma_config_destroy(own);
    return status;
}
