/* The search's options, and what the caller hands it besides. */
#ifndef TSMA_SEARCH_OPTIONS_H
#define TSMA_SEARCH_OPTIONS_H

#include "base/option.h"
#include "tsma.h"

#include <stdatomic.h>

enum {
    TSMA_PRESET_TUNED,
    TSMA_PRESET_PAPER,
    TSMA_PRESET_EA,
    TSMA_PRESET_ENSA
};
enum {
    TSMA_SCHEDULER_AUTO
};
enum {
    TSMA_BOUND_AUTO,
    TSMA_BOUND_OFF,
    TSMA_BOUND_QUICK,
    TSMA_BOUND_FULL
};

typedef struct tsma_search_options {
#define TSMA_OPTION TSMA_OPTION_FIELD
#include "search/search_options.def"

#include "search/tuning_options.def"

#include "search/flip/baseline_options.def"
#undef TSMA_OPTION
} tsma_search_options;

struct tsma_canceller {
    atomic_bool cancelled;
};

typedef struct tsma_hooks {
    tsma_fitness_fn fitness;
    void *fitness_user;
    tsma_penalty_fn penalty;
    void *penalty_user;
    const tsma_canceller *canceller;
    double *priorities; /* by task */
    size_t priority_count;
} tsma_hooks;

#endif
