/* Sides by name, for warm starts and for scheduling a given partition. */
#ifndef TSMA_MODEL_PARTITION_H
#define TSMA_MODEL_PARTITION_H

#include "model/graph.h"

typedef struct tsma_placement {
    tsma_side side;
    int32_t cpu;          /* -1 if unknown */
    double start, finish; /* NaN if unknown; they only give the order */
} tsma_placement;

struct tsma_partition {
    tsma_names names;
    tsma_placement *placements; /* by index in `names` */
    size_t capacity;
};

/* Adds a task's placement, or replaces it. */
tsma_status tsma_partition_place(tsma_partition *partition, const char *name, size_t size,
                                 tsma_placement placement, tsma_error *error);
/* NULL if the partition does not name the task. */
const tsma_placement *tsma_partition_find(const tsma_partition *partition, const char *name);

#endif
