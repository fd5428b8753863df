/* tsma_solve(). */
#include "api/session.h"

#include <math.h>

static tsma_status solve(tsma_session *session, tsma_result **result, tsma_error *error) {
    if (isnan(session->deadline) && isnan(session->budget))
        return TSMA_FAIL(error, TSMA_ERROR_OPTION,
                         "nothing was asked: set one of the options deadline, slack and budget");
    tsma_brief brief = tsma_session_brief(session);
    if (session->config->start) {
        tsma_session_start_from(session, session->config->start);
        brief.start = &session->start;
    }
    tsma_standing standing;
    TSMA_TRY(tsma_search(&brief, &session->best, &standing, error));
    return tsma_conclude(session, &standing, result, error);
}

tsma_status tsma_solve(const tsma_graph *graph, const tsma_config *config, tsma_result **result,
                       tsma_error *error) {
    TSMA_REQUIRE(result, error);
    *result = NULL;
    TSMA_REQUIRE(graph, error);
    TSMA_REQUIRE(config, error);
    tsma_session session;
    tsma_status status = tsma_session_open(&session, graph, config, error);
    if (status == TSMA_OK)
        status = solve(&session, result, error);
    tsma_session_close(&session);
    return status;
}
