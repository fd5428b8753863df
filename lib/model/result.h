/* Results and curves as plain data, in the user's units. tsma.h explains the figures. */
#ifndef TSMA_MODEL_RESULT_H
#define TSMA_MODEL_RESULT_H

#include "model/request.h"

enum {
    TSMA_EXPLANATION_SIZE = 1024
};

typedef struct tsma_slot {
    tsma_side side;
    int32_t cpu; /* -1 in hardware */
    double start, finish, slack;
} tsma_slot;

struct tsma_result {
    tsma_graph *graph; /* a shared snapshot */
    tsma_comm comm;
    tsma_goal goal;
    bool has_fitness;     /* the objective is a callback's value */
    bool partition_given; /* only the order was open */
    tsma_verdict verdict;
    tsma_stop stop;
    double objective, cost, all_hardware_cost, makespan;
    double deadline, budget, bound; /* NaN if there is none */
    double seconds, work;
    size_t generations;
    tsma_slot *slots;  /* by task */
    int32_t *critical; /* room for every task */
    size_t critical_count;
    double *cpu_load;
    size_t cpu_count;
    double resource_use[TSMA_MAX_RESOURCES];
    char explanation[TSMA_EXPLANATION_SIZE];
};

struct tsma_curve {
    tsma_result **points; /* at least one */
    size_t point_count;
    tsma_stop stop;
    double seconds;
};

/* A blank result that shares `graph`; NULL if memory runs out. */
tsma_result *tsma_result_create(tsma_graph *graph, size_t cpu_count);

#endif
