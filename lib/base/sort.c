#include "base/sort.h"

enum {
    SHORT_RUN = 8
};

static void insertion_sort(tsma_keyed *items, int32_t count) {
    for (int32_t i = 1; i < count; i++) {
        tsma_keyed item = items[i];
        int32_t hole = i;
        for (; hole > 0 && item.key < items[hole - 1].key; hole--)
            items[hole] = items[hole - 1];
        items[hole] = item;
    }
}

static void merge(const tsma_keyed *from, tsma_keyed *to, int32_t begin, int32_t middle,
                  int32_t end) {
    int32_t left = begin, right = middle, out = begin;
    while (left < middle && right < end) {
        bool take_right = from[right].key < from[left].key;
        to[out++] = from[take_right ? right : left];
        right += take_right;
        left += !take_right;
    }
    while (left < middle)
        to[out++] = from[left++];
    while (right < end)
        to[out++] = from[right++];
}

static int32_t at_most(int32_t value, int32_t limit) {
    return value < limit ? value : limit;
}

void tsma_sort(tsma_keyed *items, tsma_keyed *scratch, int32_t count) {
    for (int32_t begin = 0; begin < count; begin += SHORT_RUN)
        insertion_sort(items + begin, at_most(count - begin, SHORT_RUN));
    tsma_keyed *from = items, *to = scratch;
    for (int32_t width = SHORT_RUN; width < count; width *= 2) {
        for (int32_t begin = 0; begin < count; begin += 2 * width)
            merge(from, to, begin, at_most(begin + width, count),
                  at_most(begin + 2 * width, count));
        tsma_keyed *merged = to;
        to = from;
        from = merged;
    }
    if (from != items)
        memcpy(items, from, (size_t)count * sizeof *items);
}
