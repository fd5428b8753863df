/* The wall clock. */
#ifndef TSMA_BASE_CLOCK_H
#define TSMA_BASE_CLOCK_H

/* Seconds since some fixed moment; never runs backwards. */
double tsma_clock_seconds(void);

#endif
