/* Makes allocations and thread creation fail on demand, through the linker's --wrap. */
#ifndef TEST_EMBED_SCARCITY_H
#define TEST_EMBED_SCARCITY_H

#include "tsma.h"

#include <stdbool.h>
#include <stdint.h>

/* Grants `count` requests and refuses the next; if `lasting`, every later one too. */
void refuse_after(long count, bool lasting);
/* Grants every request from now on. True if one was refused since refuse_after(). */
bool stop_refusing(void);
/* The blocks that are allocated and the threads that are not joined. */
long outstanding(void);
/* The threads that were ever started. */
long threads_started(void);

/* Does one thing with `subject`, stores a digest of the outcome, and frees what it made. */
typedef tsma_status (*attempt_fn)(const void *subject, uint64_t *digest, tsma_error *error);

/* Repeats an attempt with each of its requests refused in turn. Fails the test unless every
 * outcome is TSMA_ERROR_MEMORY or that of an undisturbed attempt, and nothing leaks. */
void refuse_each_request(const char *label, attempt_fn attempt, const void *subject);

#endif
