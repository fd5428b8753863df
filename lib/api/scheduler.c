/* The scheduler handle. */
#include "api/config.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

struct tsma_scheduler {
    tsma_scheduler_kind kind;
    double *priorities;
    size_t priority_count;
};

static bool is_kind(tsma_scheduler_kind kind) {
    return kind >= TSMA_SCHEDULER_FIFO && kind <= TSMA_SCHEDULER_PRIORITIES;
}

const char *tsma_scheduler_kind_name(tsma_scheduler_kind kind) {
    static const char *const names[] = {"fifo", "critical_path", "searched", "priorities"};
    return is_kind(kind) ? names[kind - TSMA_SCHEDULER_FIFO] : "invalid";
}

tsma_scheduler *tsma_scheduler_create(tsma_scheduler_kind kind) {
    return is_kind(kind) ? tsma_duplicate(&(tsma_scheduler){.kind = kind}, sizeof(tsma_scheduler))
                         : NULL;
}

static bool replace_priorities(double **kept, size_t *kept_count, const double *priorities,
                               size_t count) {
    double *copy = tsma_duplicate(priorities, count * sizeof *priorities);
    if (!copy)
        return false;
    free(*kept);
    *kept = copy;
    *kept_count = count;
    return true;
}

tsma_scheduler *tsma_scheduler_copy(const tsma_scheduler *scheduler) {
    tsma_scheduler *copy = scheduler ? tsma_scheduler_create(scheduler->kind) : NULL;
    if (copy && replace_priorities(&copy->priorities, &copy->priority_count, scheduler->priorities,
                                   scheduler->priority_count))
        return copy;
    tsma_scheduler_destroy(copy);
    return NULL;
}

void tsma_scheduler_destroy(tsma_scheduler *scheduler) {
    if (scheduler)
        free(scheduler->priorities);
    free(scheduler);
}

tsma_status tsma_scheduler_set_priorities(tsma_scheduler *scheduler, const double *priorities,
                                          size_t count, tsma_error *error) {
    TSMA_REQUIRE(scheduler, error);
    TSMA_REQUIRE(priorities, error);
    if (scheduler->kind != TSMA_SCHEDULER_PRIORITIES)
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "the %s scheduler takes no priorities",
                         tsma_scheduler_kind_name(scheduler->kind));
    if (count > TSMA_MAX_TASKS)
        return TSMA_FAIL(error, TSMA_ERROR_LIMIT, "more than %d priorities", TSMA_MAX_TASKS);
    for (size_t task = 0; task < count; task++)
        if (!isfinite(priorities[task]))
            return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "the priority of task %zu is not finite",
                             task);
    if (!replace_priorities(&scheduler->priorities, &scheduler->priority_count, priorities, count))
        return tsma_fail_memory(error);
    return TSMA_OK;
}

tsma_status tsma_config_set_scheduler(tsma_config *config, const tsma_scheduler *scheduler,
                                      tsma_error *error) {
    TSMA_REQUIRE(config, error);
    if (!scheduler)
        return tsma_config_set_text(config, "scheduler", NULL, error);
    if (!replace_priorities(&config->hooks.priorities, &config->hooks.priority_count,
                            scheduler->priorities, scheduler->priority_count))
        return tsma_fail_memory(error);
    return tsma_config_set_text(config, "scheduler", tsma_scheduler_kind_name(scheduler->kind),
                                error);
}
