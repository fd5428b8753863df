/* The parts of a result's summary. */
#ifndef TSMA_FORMAT_WRITE_SUMMARY_H
#define TSMA_FORMAT_WRITE_SUMMARY_H

#include "format/write/facts.h"

enum {
    TSMA_LINE_COLUMNS = 80,
    TSMA_HEADING_COLUMNS = 11
};

/* Starts a line, and pads it to TSMA_HEADING_COLUMNS. */
void tsma_add_heading(tsma_text *out, const char *heading);
/* The tasks on each side, the late ones and the critical chain, each cut short if long. */
void tsma_add_task_lists(tsma_text *out, const tsma_result *result, const tsma_facts *facts);
/* A row for every task. */
void tsma_add_task_table(tsma_text *out, const tsma_result *result, const tsma_facts *facts);

#endif
