/* The kernels of kernels.c in AVX-512. */
#include "schedule/kernels.h"

#ifdef TSMA_HAS_X86_KERNELS
#include <immintrin.h>
#include <string.h>

#define AVX512 __attribute__((target("avx512f,avx512vl")))

static inline __mmask8 first_lanes(int32_t count) {
    return (__mmask8)(count >= 8 ? 0xFF : (1U << count) - 1);
}

AVX512 static tsma_ticks shortest(const tsma_ticks *head, const tsma_ticks *tail, int32_t count,
                                  tsma_ticks ready, tsma_ticks after) {
    __m512i readies = _mm512_set1_epi64(ready), afters = _mm512_set1_epi64(after);
    __m512i least = _mm512_set1_epi64(INT64_MAX);
    for (int32_t i = 0; i < count; i += 8) {
        __m512i length = _mm512_add_epi64(_mm512_max_epi64(readies, _mm512_loadu_si512(head + i)),
                                          _mm512_max_epi64(afters, _mm512_loadu_si512(tail + i)));
        least = _mm512_mask_min_epi64(least, first_lanes(count - i), least, length);
    }
    return _mm512_reduce_min_epi64(least);
}

AVX512 static int32_t sift(const tsma_sieve *given, int32_t *passed) {
    const tsma_sieve sieve = *given;
    __m512i head = _mm512_set1_epi64(sieve.head), tail = _mm512_set1_epi64(sieve.tail);
    __m512i limit = _mm512_set1_epi64(sieve.length), heaviest = _mm512_set1_epi64(sieve.heaviest);
    __m256i tasks = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    int32_t count = 0;
    for (int32_t task = 0; task < sieve.count; task += 8) {
        __m512i weight = _mm512_loadu_si512(sieve.weight + task);
        __m512i length =
            _mm512_add_epi64(_mm512_max_epi64(_mm512_loadu_si512(sieve.ready + task), head),
                             _mm512_max_epi64(_mm512_loadu_si512(sieve.after + task), tail));
        __m256i sides = _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)(sieve.side + task)));
        __mmask8 mask = _mm256_mask_test_epi32_mask(first_lanes(sieve.count - task), sides, sides);
        mask = _mm512_mask_cmple_epi64_mask(mask, weight, heaviest);
        mask = _mm512_mask_cmple_epi64_mask(mask, _mm512_add_epi64(length, weight), limit);
        _mm256_storeu_si256((__m256i *)(passed + count), _mm256_maskz_compress_epi32(mask, tasks));
        count += __builtin_popcount(mask);
        tasks = _mm256_add_epi32(tasks, _mm256_set1_epi32(8));
    }
    return count;
}

AVX512 static void knapsack_row(const int32_t *without, const int32_t *with, int32_t gain,
                                int32_t count, int32_t *best, uint8_t *taken) {
    __m512i gains = _mm512_set1_epi32(gain);
    for (int32_t i = 0; i < count; i += 16, taken += 2) {
        __m512i kept = _mm512_loadu_si512(without + i);
        __m512i gained = _mm512_add_epi32(_mm512_loadu_si512(with + i), gains);
        _mm512_storeu_si512(best + i, _mm512_max_epi32(kept, gained));
        __mmask16 mask = _mm512_cmpgt_epi32_mask(gained, kept);
        memcpy(taken, &mask, sizeof mask);
    }
}

const tsma_kernels *tsma_kernels_avx512(void) {
    static const tsma_kernels kernels = {shortest, sift, knapsack_row};
    return &kernels;
}
#endif
