#include "model/partition.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

tsma_partition *tsma_partition_create(void) {
    return calloc(1, sizeof(tsma_partition));
}

tsma_partition *tsma_partition_copy(const tsma_partition *partition) {
    tsma_partition *copy = partition ? tsma_partition_create() : NULL;
    if (!copy)
        return NULL;
    copy->capacity = partition->names.count;
    copy->placements =
        tsma_duplicate(partition->placements, copy->capacity * sizeof *copy->placements);
    if (copy->placements && tsma_names_copy(&copy->names, &partition->names))
        return copy;
    tsma_partition_destroy(copy);
    return NULL;
}

void tsma_partition_destroy(tsma_partition *partition) {
    if (!partition)
        return;
    tsma_names_release(&partition->names);
    free(partition->placements);
    free(partition);
}

tsma_status tsma_partition_place(tsma_partition *partition, const char *name, size_t size,
                                 tsma_placement placement, tsma_error *error) {
    TSMA_TRY(tsma_check_name(name, size, "task", error));
    if (!tsma_reserve(&partition->placements, &partition->capacity, partition->names.count + 1,
                      sizeof placement))
        return tsma_fail_memory(error);
    size_t index = tsma_names_intern(&partition->names, name, size);
    if (index == TSMA_NO_INDEX)
        return tsma_fail_memory(error);
    partition->placements[index] = placement;
    return TSMA_OK;
}

const tsma_placement *tsma_partition_find(const tsma_partition *partition, const char *name) {
    size_t index = tsma_names_find(&partition->names, name, strlen(name));
    return index == TSMA_NO_INDEX ? NULL : &partition->placements[index];
}

tsma_status tsma_partition_set_side(tsma_partition *partition, const char *task, tsma_side side,
                                    tsma_error *error) {
    TSMA_REQUIRE(partition, error);
    TSMA_REQUIRE(task, error);
    if ((unsigned)side > TSMA_SIDE_ANY)
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "%d is not a side", (int)side);
    return tsma_partition_place(partition, task, strlen(task), (tsma_placement){side, -1, NAN, NAN},
                                error);
}

tsma_side tsma_partition_task_side(const tsma_partition *partition, const char *task) {
    const tsma_placement *found = partition && task ? tsma_partition_find(partition, task) : NULL;
    return found ? found->side : TSMA_SIDE_ANY;
}
