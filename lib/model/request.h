/* What the user asks of a graph. */
#ifndef TSMA_MODEL_REQUEST_H
#define TSMA_MODEL_REQUEST_H

#include "base/option.h"
#include "model/graph.h"

typedef enum tsma_comm {
    TSMA_COMM_SHARED,
    TSMA_COMM_CROSSING,
    TSMA_COMM_DELAY
} tsma_comm;

typedef enum tsma_goal {
    TSMA_LEAST_COST,
    TSMA_LEAST_MAKESPAN
} tsma_goal;

typedef struct tsma_request {
#define TSMA_OPTION TSMA_OPTION_FIELD
#include "model/request_options.def"
#undef TSMA_OPTION
} tsma_request;

const char *tsma_comm_name(tsma_comm comm);

/* Writes the request's capacities and pins into a graph. */
tsma_status tsma_request_apply(const tsma_request *request, tsma_graph *graph, tsma_error *error);

#endif
