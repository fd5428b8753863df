/* A growing string. */
#ifndef TSMA_BASE_TEXT_H
#define TSMA_BASE_TEXT_H

#include "base/error.h"

#include <stdbool.h>

/* A zeroed text is empty. A failure to grow is remembered, so a writer checks once, at its end.
 * `data` is NULL until something is added, and ends in a NUL from then on. */
typedef struct tsma_text {
    char *data;
    size_t size, capacity;
    bool failed;
} tsma_text;

void tsma_text_add_bytes(tsma_text *text, const char *bytes, size_t size);
void tsma_text_add(tsma_text *text, const char *string);
/* %f and %g follow the locale: print a double with tsma_number(). */
void tsma_text_printf(tsma_text *text, const char *format, ...) TSMA_PRINTF(2, 3);
void tsma_text_release(tsma_text *text);

#endif
