/* Where each bar and label of a Gantt chart goes. */
#ifndef TSMA_FORMAT_WRITE_GANTT_LAYOUT_H
#define TSMA_FORMAT_WRITE_GANTT_LAYOUT_H

#include "format/write/facts.h"
#include "format/write/svg.h"

typedef enum tsma_label_place {
    TSMA_LABEL_NONE, /* no room: the name is in the tooltip only */
    TSMA_LABEL_INSIDE,
    TSMA_LABEL_UPRIGHT, /* inside, reading upwards */
    TSMA_LABEL_AFTER,
    TSMA_LABEL_BELOW /* under a CPU's lane, on a leader line */
} tsma_label_place;

typedef struct tsma_bar {
    tsma_box box;
    tsma_label_place label;
    int32_t row; /* a hardware task's lane, or the row of a label below */
} tsma_bar;

enum {
    TSMA_LABEL_PAD = 3,
    TSMA_LABEL_ROW_HEIGHT = 14
};

typedef struct tsma_gantt {
    const tsma_result *result;
    tsma_facts facts;
    tsma_axis time;
    double font_size, width, top, bottom;
    tsma_bar *bars;  /* by task */
    tsma_box *bands; /* one for each CPU, then one for all hardware */
} tsma_gantt;

/* Fills in all but `result` and `facts`, from the facts' arena; false if memory runs out. */
bool tsma_gantt_lay_out(tsma_gantt *chart);

#endif
