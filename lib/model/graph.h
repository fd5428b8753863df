/* The task graph, in the user's own numbers. */
#ifndef TSMA_MODEL_GRAPH_H
#define TSMA_MODEL_GRAPH_H

#include "base/error.h"
#include "base/names.h"

#include <stdatomic.h>

enum {
    TSMA_ATTRIBUTE_COUNT = TSMA_ATTRIBUTE_DEADLINE + 1,
    TSMA_MAX_TASKS = 10000000,
    TSMA_MAX_ARCS = 50000000,
    TSMA_MAX_RESOURCES = 64
};

typedef struct tsma_task {
    double attribute[TSMA_ATTRIBUTE_COUNT]; /* NaN if unset */
    tsma_side pin;
} tsma_task;

typedef struct tsma_arc {
    int32_t from, to;
    double time;
} tsma_arc;

typedef struct tsma_resource {
    double capacity; /* INFINITY if there is none */
    double *use;     /* by task; tasks past `use_count` use none */
    size_t use_count;
} tsma_resource;

struct tsma_graph {
    tsma_names task_names; /* its count is the number of tasks */
    tsma_task *tasks;
    size_t task_capacity;
    tsma_arc *arcs;
    size_t arc_count, arc_capacity;
    tsma_names resource_names;
    tsma_resource resources[TSMA_MAX_RESOURCES];
    tsma_names warnings;
    atomic_int owners; /* results share one snapshot of the graph that they came from */
};

/* Builders by index, for readers. They check names and limits; the numbers must have passed
 * tsma_check_amount() or tsma_check_attribute(). On failure nothing changes. */

/* Adds a task, with every attribute unset, as the last one. Fails if the name is taken. */
tsma_status tsma_graph_append_task(tsma_graph *graph, const char *name, size_t size,
                                   tsma_error *error);
tsma_status tsma_graph_append_arc(tsma_graph *graph, size_t from, size_t to, double time,
                                  tsma_error *error);
/* Finds a resource, or adds it with room for the use of every task so far. */
tsma_status tsma_graph_intern_resource(tsma_graph *graph, const char *name, size_t size,
                                       size_t *resource, tsma_error *error);
tsma_status tsma_graph_store_use(tsma_graph *graph, size_t task, size_t resource, double amount,
                                 tsma_error *error);

/* Fails unless the number is finite and not negative. The message starts with `what`. */
tsma_status tsma_check_amount(double value, const char *what, tsma_error *error);
tsma_status tsma_check_attribute(tsma_attribute attribute, double value, tsma_error *error);
/* Fails unless the name is UTF-8, not empty and free of NULs. `kind` is "task" or "resource". */
tsma_status tsma_check_name(const char *name, size_t size, const char *kind, tsma_error *error);
/* Finds a name, or fails with a message that suggests the nearest. */
tsma_status tsma_look_up(const tsma_names *names, const char *name, const char *kind, size_t *index,
                         tsma_error *error);

/* One more owner of a graph that nobody changes any more; each calls tsma_graph_destroy(). */
tsma_graph *tsma_graph_share(tsma_graph *graph);

/* The one side that a task can take, by its pin or its implementations; else TSMA_SIDE_ANY. */
tsma_side tsma_task_only_side(const tsma_task *task);
/* The part of tsma_graph_check() that concerns one task. */
tsma_status tsma_graph_check_task(const tsma_graph *graph, size_t task, tsma_error *error);
/* Writes the tasks to `order` (which may be NULL) so that arcs point forward. On a cycle it fails
 * with its tasks in the message, and gives one of its arcs in `cycle_arc` (which may be NULL). */
tsma_status tsma_graph_sort(const tsma_graph *graph, int32_t *order, size_t *cycle_arc,
                            tsma_error *error);

#endif
