/* Weak stand-ins for calls that the library does not have yet. */
#include "tool.h"

#include <stdlib.h>

#define PENDING __attribute__((weak))
#pragma GCC diagnostic ignored "-Wunused-parameter"

struct tsma_reader {
    tsma_graph *graph;
};

PENDING tsma_reader *tsma_reader_create(void) {
    return calloc(1, sizeof(tsma_reader));
}
PENDING void tsma_reader_destroy(tsma_reader *reader) {
    free(reader);
}
PENDING tsma_status tsma_reader_add_file(tsma_reader *reader, const char *path,
                                         const tsma_config *config, tsma_error *error) {
    return tsma_graph_read_file(path, config, &reader->graph, error);
}
PENDING tsma_status tsma_reader_add_memory(tsma_reader *reader, const void *data, size_t size,
                                           const char *name, const tsma_config *config,
                                           tsma_error *error) {
    return tsma_graph_read_memory(data, size, name, config, &reader->graph, error);
}
PENDING tsma_status tsma_reader_build(const tsma_reader *reader, const tsma_config *config,
                                      tsma_graph **graph, tsma_error *error) {
    *graph = reader->graph;
    return TSMA_OK;
}
PENDING tsma_status tsma_partition_read_file(const char *path, tsma_partition **partition,
                                             tsma_error *error) {
    return TSMA_ERROR_UNSUPPORTED;
}
PENDING tsma_status tsma_partition_read_memory(const void *data, size_t size, const char *name,
                                               tsma_partition **partition, tsma_error *error) {
    return TSMA_ERROR_UNSUPPORTED;
}
PENDING tsma_status tsma_solve_curve(const tsma_graph *graph, const tsma_config *config,
                                     tsma_curve **curve, tsma_error *error) {
    return TSMA_ERROR_UNSUPPORTED;
}
