#include "schedule/kernels.h"

const tsma_kernels *tsma_kernels_for(tsma_simd simd) {
    static const tsma_kernels portable = {0};
    return simd <= TSMA_SIMD_OFF ? &portable : 0;
}
