/* The hot loops, each in a portable form and in vector forms that give the same answers. */
#ifndef TSMA_SCHEDULE_KERNELS_H
#define TSMA_SCHEDULE_KERNELS_H

#include "model/ticks.h"

typedef enum tsma_simd {
    TSMA_SIMD_AUTO,
    TSMA_SIMD_OFF,
    TSMA_SIMD_AVX2,
    TSMA_SIMD_AVX512
} tsma_simd;

typedef struct tsma_kernels {
    int none;
} tsma_kernels;

/* NULL if this processor or build lacks the instructions. */
const tsma_kernels *tsma_kernels_for(tsma_simd simd);

#endif
