/* Graphs and results made by hand, so that the writers are tested apart from the solver. */
#ifndef TEST_WRITE_SAMPLES_H
#define TEST_WRITE_SAMPLES_H

#include "model/result.h"
#include "support/unit.h"

#define ASSERT_OK(call) assert_int_equal(call, TSMA_OK)

/* The chain a, b, c, with the middle task under another name if one is given. */
tsma_graph *chain_graph(const char *middle);
/* That chain with b in hardware: optimal, cost 7 and makespan 10 for a deadline of 12. */
tsma_result *chain_result(const char *middle);
/* A seeded schedule without arcs, some of whose tasks take no time. Times are multiples of
 * `unit`. The tasks of CPU 0 are the critical chain. */
tsma_result *random_result(uint64_t seed, size_t tasks, size_t cpus, double unit);

char *written(const tsma_result *result, const char *format);
size_t occurrences(const char *text, const char *part);
void assert_has(const char *text, const char *part);

#endif
