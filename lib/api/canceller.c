/* The canceller handle. */
#include "search/options.h"

#include <stdlib.h>

tsma_canceller *tsma_canceller_create(void) {
    tsma_canceller *canceller = malloc(sizeof *canceller);
    if (canceller)
        atomic_init(&canceller->cancelled, false);
    return canceller;
}

void tsma_canceller_destroy(tsma_canceller *canceller) {
    free(canceller);
}

void tsma_canceller_cancel(tsma_canceller *canceller) {
    if (canceller)
        atomic_store(&canceller->cancelled, true);
}

void tsma_canceller_reset(tsma_canceller *canceller) {
    if (canceller)
        atomic_store(&canceller->cancelled, false);
}
