#include "model/ticks.h"

#include <math.h>

/* Powers of ten are exact doubles up to 10^22. */
enum {
    EXACT_POWER = 22,
    FINEST = 320
};

/* These leave room below 2^53 for every term of a total to be rounded up. */
#define TOTAL_LIMIT 4e15
#define TERM_LIMIT 2e14

static double shifted(double value, int exponent) {
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    for (; exponent > EXACT_POWER; exponent -= EXACT_POWER)
        value *= powers[EXACT_POWER];
    for (; exponent < -EXACT_POWER; exponent += EXACT_POWER)
        value /= powers[EXACT_POWER];
    return exponent >= 0 ? value * powers[exponent] : value / powers[-exponent];
}

/* True if the value is the double nearest to a whole number of ticks. */
static bool is_whole(double value, int exponent) {
    if (exponent > EXACT_POWER || exponent < -EXACT_POWER)
        return value == 0;
    return shifted(round(shifted(value, exponent)), -exponent) == value;
}

/* How many ticks shifted() can be off by: half a tick for each of its steps. */
static tsma_ticks doubt(int exponent) {
    return 1 + (exponent < 0 ? -exponent : exponent) / EXACT_POWER;
}

void tsma_survey_add(tsma_survey *survey, double amount, double repeats) {
    survey->total += amount * repeats;
    survey->terms += repeats;
    while (survey->decimals <= EXACT_POWER && !is_whole(amount, survey->decimals))
        survey->decimals++;
}

bool tsma_survey_scale(const tsma_survey *survey, tsma_scale *scale) {
    if (!isfinite(survey->total * 2) || survey->terms > TERM_LIMIT)
        return false;
    *scale = (tsma_scale){survey->decimals > EXACT_POWER ? FINEST : survey->decimals, 0};
    while (shifted(survey->total, scale->exponent) > TOTAL_LIMIT)
        scale->exponent--;
    return true;
}

tsma_ticks tsma_scale_amount(tsma_scale *scale, double amount, double repeats) {
    double ticks = shifted(amount, scale->exponent);
    if (is_whole(amount, scale->exponent))
        return (tsma_ticks)round(ticks);
    tsma_ticks margin = doubt(scale->exponent);
    scale->error += 4 * margin * (tsma_ticks)repeats;
    return (tsma_ticks)floor(ticks) + margin;
}

tsma_ticks tsma_scale_limit(const tsma_scale *scale, double limit) {
    double ticks = shifted(limit, scale->exponent);
    if (!(ticks < 0x1p53))
        return TSMA_UNLIMITED;
    if (scale->exponent > EXACT_POWER || scale->exponent < -EXACT_POWER)
        return tsma_max((tsma_ticks)ticks - doubt(scale->exponent), 0);
    /* The product can round across a whole number; the way back tells. */
    tsma_ticks whole = (tsma_ticks)ticks + 1;
    while (tsma_scale_value(scale, whole) > limit)
        whole--;
    return whole;
}

double tsma_scale_value(const tsma_scale *scale, tsma_ticks ticks) {
    return shifted((double)ticks, -scale->exponent);
}
