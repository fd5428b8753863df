/* The config handle, and the table of its options. */
#ifndef TSMA_API_CONFIG_H
#define TSMA_API_CONFIG_H

#include "base/number.h"
#include "format/read/read_options.h"
#include "model/request.h"
#include "search/options.h"

typedef struct tsma_option {
    const char *name, *group;
    tsma_type type;
    const char *initial;
    double minimum, maximum;
    const char *choices, *help;
    size_t offset; /* of its value in a config */
} tsma_option;

/* NULL if there is no such option. */
const tsma_option *tsma_option_at(size_t option);

/* An option's value as text: `owned` for a text that was set, else `brief`. */
typedef struct tsma_spelling {
    char *owned;
    tsma_numeral brief;
} tsma_spelling;

struct tsma_config {
    tsma_request request;
    tsma_search_options search;
    tsma_read_options read;
    tsma_hooks hooks;
    tsma_progress_fn progress;
    void *progress_user;
    tsma_partition *start;
    tsma_spelling spellings[]; /* by option */
};

#endif
