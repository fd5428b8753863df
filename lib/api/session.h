/* What every solving call has in common: a snapshot of the graph, compiled, and the means to turn
 * solutions into results. */
#ifndef TSMA_API_SESSION_H
#define TSMA_API_SESSION_H

#include "api/config.h"
#include "model/result.h"
#include "schedule/list.h"
#include "schedule/timing.h"
#include "search/search.h"

typedef struct tsma_session {
    const tsma_config *config;
    double began;
    tsma_graph *graph;
    tsma_problem problem;
    double deadline, budget; /* as results report them */
    bool partition_given;
    tsma_arena arena;
    tsma_lister lister;
    tsma_timing timing;
    tsma_solution best, start, spare;
    tsma_result *view; /* for the progress callback */
} tsma_session;

/* session.c. The session is to be closed even if this fails. */
tsma_status tsma_session_open(tsma_session *session, const tsma_graph *graph,
                              const tsma_config *config, tsma_error *error);
void tsma_session_close(tsma_session *session);
/* A brief for the session's problem and its config's options, without a start. */
tsma_brief tsma_session_brief(tsma_session *session);

/* start.c: makes the session's `start` of a partition. Tasks that it leaves open go to hardware. */
void tsma_session_start_from(tsma_session *session, const tsma_partition *partition);

/* describe.c */
void tsma_describe(tsma_session *session, const tsma_standing *standing, tsma_result *result);
/* A new result, with its explanation. */
tsma_status tsma_conclude(tsma_session *session, const tsma_standing *standing,
                          tsma_result **result, tsma_error *error);

/* explain.c: why a described result is not feasible. False if memory runs out. */
bool tsma_explain(const tsma_session *session, const tsma_solution *solution, tsma_result *result);

#endif
