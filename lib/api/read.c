/* Reading a graph from a TGFF file with HARDWARE, SOFTWARE and TRANS_TIME tables. */
#include "base/memory.h"
#include "base/number.h"
#include "model/graph.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct word {
    const char *at;
    size_t size;
} word;

typedef struct table {
    double (*rows)[2];
    size_t count, capacity;
} table;

static bool is(word w, const char *text) {
    return w.size == strlen(text) && memcmp(w.at, text, w.size) == 0;
}

static double number(word w) {
    double value = -1;
    tsma_parse_number(w.at, w.size, &value);
    return value;
}

static tsma_status read_line(tsma_graph *graph, table tables[4], int *block, const word *w, int n,
                             tsma_error *error) {
    if (w[0].at[0] == '@') {
        *block = is(w[0], "@HARDWARE") + 2 * is(w[0], "@SOFTWARE") + 3 * is(w[0], "@TRANS_TIME");
    } else if (is(w[0], "TASK") && n >= 4) {
        double type = number(w[3]);
        if (type < 0 || type >= (double)tables[1].count || type >= (double)tables[2].count)
            return TSMA_FAIL(error, TSMA_ERROR_FORMAT, "unknown task type");
        TSMA_TRY(tsma_graph_append_task(graph, w[1].at, w[1].size, error));
        double *attribute = graph->tasks[graph->task_names.count - 1].attribute;
        attribute[TSMA_ATTRIBUTE_HW_COST] = tables[1].rows[(size_t)type][0];
        attribute[TSMA_ATTRIBUTE_HW_TIME] = tables[1].rows[(size_t)type][1];
        attribute[TSMA_ATTRIBUTE_SW_COST] = tables[2].rows[(size_t)type][0];
        attribute[TSMA_ATTRIBUTE_SW_TIME] = tables[2].rows[(size_t)type][1];
    } else if (is(w[0], "ARC") && n >= 8) {
        size_t from = tsma_names_find(&graph->task_names, w[3].at, w[3].size);
        size_t to = tsma_names_find(&graph->task_names, w[5].at, w[5].size);
        double type = number(w[7]);
        if (from == TSMA_NO_INDEX || to == TSMA_NO_INDEX || type < 0 ||
            type >= (double)tables[3].count)
            return TSMA_FAIL(error, TSMA_ERROR_FORMAT, "bad arc");
        return tsma_graph_append_arc(graph, from, to, tables[3].rows[(size_t)type][1], error);
    } else if (*block && n >= 2 && w[0].at[0] != '#') {
        table *t = &tables[*block];
        if (!tsma_reserve(&t->rows, &t->capacity, t->count + 1, sizeof *t->rows))
            return tsma_fail_memory(error);
        t->rows[t->count][0] = number(w[n - 2]);
        t->rows[t->count++][1] = number(w[n - 1]);
    }
    return TSMA_OK;
}

tsma_status tsma_graph_read_memory(const void *data, size_t size, const char *name,
                                   const tsma_config *config, tsma_graph **graph,
                                   tsma_error *error) {
    (void)name, (void)config;
    table tables[4] = {{0}};
    int block = 0;
    *graph = tsma_graph_create();
    tsma_status status = *graph ? TSMA_OK : tsma_fail_memory(error);
    for (const char *at = data, *end = at + size; at < end && status == TSMA_OK; at++) {
        word words[8];
        int n = 0;
        while (at < end && *at != '\n') {
            const char *start = at;
            while (at < end && (unsigned char)*at > ' ')
                at++;
            if (at == start)
                at++;
            else if (n < 8)
                words[n++] = (word){start, (size_t)(at - start)};
        }
        if (n)
            status = read_line(*graph, tables, &block, words, n, error);
    }
    for (int i = 0; i < 4; i++)
        free(tables[i].rows);
    if (status == TSMA_OK)
        status = tsma_graph_check(*graph, error);
    if (status != TSMA_OK) {
        tsma_graph_destroy(*graph);
        *graph = NULL;
    }
    return status;
}

tsma_status tsma_graph_read_file(const char *path, const tsma_config *config, tsma_graph **graph,
                                 tsma_error *error) {
    *graph = NULL;
    FILE *file = fopen(path, "rb");
    if (!file)
        return TSMA_FAIL(error, TSMA_ERROR_FILE, "cannot open %s", path);
    char *data = NULL;
    size_t size = 0, capacity = 0;
    while (size == capacity && tsma_reserve(&data, &capacity, size + 131072, 1))
        size += fread(data + size, 1, capacity - size, file);
    fclose(file);
    tsma_status status = size == capacity
                             ? tsma_fail_memory(error)
                             : tsma_graph_read_memory(data, size, path, config, graph, error);
    free(data);
    return status;
}
