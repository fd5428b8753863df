/* Counts work, and now and then asks whether to stop.
 *
 * Work is what makes runs repeatable: a loop charges a fixed number of units for its size, whatever
 * the machine. A unit is meant to take about a nanosecond on a 2 GHz core. */
#ifndef TSMA_BASE_METER_H
#define TSMA_BASE_METER_H

#include <stdbool.h>
#include <stdint.h>

enum {
    TSMA_POLL_INTERVAL = 100000
};

typedef struct tsma_meter {
    int64_t spent;
    int64_t quota; /* the work after which the current job should end */
    int64_t next_poll;
    bool interrupted;            /* for good: by time, cancellation or failure */
    bool (*poll)(void *context); /* true to interrupt; may be NULL */
    void *context;
} tsma_meter;

static inline bool tsma_meter_exhausted(const tsma_meter *meter) {
    return meter->interrupted || meter->spent >= meter->quota;
}

/* Charges work. True if the job should end: its quota is spent, or it is interrupted. */
static inline bool tsma_meter_spend(tsma_meter *meter, int64_t work) {
    meter->spent += work;
    if (meter->spent >= meter->next_poll) {
        meter->next_poll = meter->spent + TSMA_POLL_INTERVAL;
        if (meter->poll && meter->poll(meter->context))
            meter->interrupted = true;
    }
    return tsma_meter_exhausted(meter);
}

#endif
