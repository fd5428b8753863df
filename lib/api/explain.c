/* Why a result is not feasible, in words. */
#include "api/session.h"

#include "base/text.h"
#include "base/utf8.h"
#include "bound/bound.h"

#include <string.h>

enum {
    LATE_TASKS_SHOWN = 3
};

typedef struct misses {
    tsma_text *text;
    int count;
} misses;

static void add_miss(misses *list, const char *subject, const char *name, const char *verb,
                     double value, const char *limit_name, double limit) {
    tsma_text_printf(list->text, "%s%s%.100s%s %s, over the %s of %s", list->count++ ? "; " : " ",
                     subject, name, verb, tsma_number_rounded(value, 15).text, limit_name,
                     tsma_number_rounded(limit, 15).text);
}

static void add_late_tasks(misses *list, const tsma_session *session, const tsma_result *result) {
    int late = 0;
    for (size_t task = 0; task < (size_t)session->problem.task_count; task++)
        if (session->timing.finish[task] > session->problem.due[task] && late++ < LATE_TASKS_SHOWN)
            add_miss(list, "task '", tsma_graph_task_name(session->graph, task), "' finishes at",
                     result->slots[task].finish, "task's deadline",
                     session->graph->tasks[task].attribute[TSMA_ATTRIBUTE_DEADLINE]);
    if (late > LATE_TASKS_SHOWN)
        tsma_text_printf(list->text, "; %d more are late", late - LATE_TASKS_SHOWN);
}

static void add_misses(tsma_text *text, const tsma_session *session, const tsma_solution *solution,
                       const tsma_result *result) {
    const tsma_problem *problem = &session->problem;
    misses list = {text, 0};
    tsma_text_add(text, "In the nearest miss,");
    if (solution->measure.makespan > problem->deadline)
        add_miss(&list, "the makespan", "", " is", result->makespan, "deadline", result->deadline);
    if (solution->measure.cost > problem->budget)
        add_miss(&list, "the cost", "", " is", result->cost, "budget", result->budget);
    for (int32_t i = 0; i < problem->limit_count; i++) {
        size_t resource = problem->limits[i].resource;
        if (tsma_use_of(problem, &problem->limits[i], solution->side) > problem->limits[i].capacity)
            add_miss(&list, "the use of ", tsma_graph_resource_name(session->graph, resource),
                     " is", result->resource_use[resource], "capacity",
                     session->graph->resources[resource].capacity);
    }
    add_late_tasks(&list, session, result);
    tsma_text_add(text, ".");
}

/* A miss may be smaller than the digits that are shown. */
static void add_rounding(tsma_text *text, const char *subject, const char *name,
                         const tsma_scale *scale) {
    if (scale->error > 0)
        tsma_text_printf(text, " The %s%.100s were rounded up, to steps of %s.", subject, name,
                         tsma_number_rounded(tsma_scale_value(scale, 1), 15).text);
}

static void add_roundings(tsma_text *text, const tsma_problem *problem) {
    add_rounding(text, "times", "", &problem->time_scale);
    if (problem->budget != TSMA_UNLIMITED)
        add_rounding(text, "costs", "", &problem->cost_scale);
    for (int32_t i = 0; i < problem->limit_count; i++)
        add_rounding(text, "uses of ",
                     tsma_graph_resource_name(problem->graph, problem->limits[i].resource),
                     &problem->limits[i].scale);
}

bool tsma_explain(const tsma_session *session, const tsma_solution *solution, tsma_result *result) {
    char cause[TSMA_EXPLANATION_SIZE * 2 / 3] = "";
    bool proven = result->verdict == TSMA_VERDICT_INFEASIBLE;
    if (proven && !tsma_explain_impossible(&session->problem, cause, sizeof cause))
        return false;
    tsma_text text = {0};
    size_t size = tsma_utf8_valid_prefix(cause, strlen(cause));
    if (size > 0) {
        if (cause[0] >= 'a' && cause[0] <= 'z')
            cause[0] = (char)(cause[0] - 'a' + 'A');
        tsma_text_add_bytes(&text, cause, size);
        tsma_text_add(&text, cause[size - 1] == '.' ? " " : ". ");
    } else {
        tsma_text_add(
            &text,
            proven ? "It is proven that no partition and order meet all the constraints together. "
                   : "No feasible solution was found, but one may exist. ");
    }
    add_misses(&text, session, solution, result);
    if (!proven)
        add_roundings(&text, &session->problem);
    bool whole = !text.failed;
    if (whole) {
        size = text.size < TSMA_EXPLANATION_SIZE ? text.size : TSMA_EXPLANATION_SIZE - 1;
        size = tsma_utf8_valid_prefix(text.data, size);
        memcpy(result->explanation, text.data, size);
        result->explanation[size] = '\0';
    }
    tsma_text_release(&text);
    return whole;
}
