/* Integer ticks, and the power-of-ten scales that turn the user's numbers into them. */
#ifndef TSMA_MODEL_TICKS_H
#define TSMA_MODEL_TICKS_H

#include <stdbool.h>
#include <stdint.h>

typedef int64_t tsma_ticks;

/* No limit. Any sum of a problem's own ticks is under 2^53, so a few of these still add up. */
#define TSMA_UNLIMITED ((tsma_ticks)1 << 60)

static inline tsma_ticks tsma_max(tsma_ticks a, tsma_ticks b) {
    return a > b ? a : b;
}

static inline tsma_ticks tsma_min(tsma_ticks a, tsma_ticks b) {
    return a < b ? a : b;
}

/* A tick is 10^-exponent of the user's unit. Amounts round up and limits round down, so what is
 * feasible in ticks is feasible as given. No sum of amounts is more than `error` ticks too high,
 * so a proof holds as given if it holds with each limit raised by `error`. It is nearly always 0.
 */
typedef struct tsma_scale {
    int exponent;
    tsma_ticks error;
} tsma_scale;

/* Choosing a scale: start from a zeroed survey and show it every amount. */
typedef struct tsma_survey {
    int decimals;
    double total, terms;
} tsma_survey;

/* `repeats` is how often the amount can stand in one sum. */
void tsma_survey_add(tsma_survey *survey, double amount, double repeats);
/* The coarsest scale that holds every amount exactly, or the finest that holds their total. False
 * if the total overflows. */
bool tsma_survey_scale(const tsma_survey *survey, tsma_scale *scale);

/* A surveyed amount in ticks. If it has to be rounded, the scale's error grows. */
tsma_ticks tsma_scale_amount(tsma_scale *scale, double amount, double repeats);
/* A limit in ticks; TSMA_UNLIMITED for NaN and for what no sum can reach. */
tsma_ticks tsma_scale_limit(const tsma_scale *scale, double limit);
/* Ticks in the user's unit. */
double tsma_scale_value(const tsma_scale *scale, tsma_ticks ticks);

#endif
