/* Random numbers (SplitMix64), the same on every platform. */
#ifndef TSMA_BASE_RANDOM_H
#define TSMA_BASE_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct tsma_random {
    uint64_t state;
} tsma_random;

static inline uint64_t tsma_random_next(tsma_random *random) {
    uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

/* A stream of its own for each pair of seed and number. */
static inline tsma_random tsma_random_stream(uint64_t seed, uint64_t stream) {
    tsma_random random = {seed};
    random.state = tsma_random_next(&random) ^ stream;
    random.state = tsma_random_next(&random);
    return random;
}

/* From 0 to `count` - 1, for a positive count. */
static inline int32_t tsma_random_below(tsma_random *random, int32_t count) {
    return (int32_t)(((tsma_random_next(random) >> 32) * (uint64_t)count) >> 32);
}

/* From 0 to just under 1. */
static inline double tsma_random_unit(tsma_random *random) {
    return (double)(int64_t)(tsma_random_next(random) >> 11) * 0x1p-53;
}

static inline bool tsma_random_chance(tsma_random *random, double probability) {
    return tsma_random_unit(random) < probability;
}

#endif
