/* Sorting and a heap, on keys with an index. Ties go by index, so every platform agrees. */
#ifndef TSMA_BASE_SORT_H
#define TSMA_BASE_SORT_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct tsma_keyed {
    int64_t key;
    int32_t index;
} tsma_keyed;

/* A key that orders as the double does. */
static inline int64_t tsma_key_of(double value) {
    int64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits < 0 ? INT64_MIN - bits : bits;
}

static inline bool tsma_keyed_before(tsma_keyed a, tsma_keyed b) {
    return (a.key < b.key) | ((a.key == b.key) & (a.index < b.index));
}

/* Sorts upwards by key; equal keys keep their order. `scratch` has room for `count` items. */
void tsma_sort(tsma_keyed *items, tsma_keyed *scratch, int32_t count);

/* The least item is items[0]. The owner provides the room. */
typedef struct tsma_heap {
    tsma_keyed *items;
    int32_t count;
} tsma_heap;

static inline void tsma_heap_lift(tsma_heap *heap, int32_t hole, tsma_keyed item) {
    while (hole > 0 && tsma_keyed_before(item, heap->items[(hole - 1) / 2])) {
        heap->items[hole] = heap->items[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    heap->items[hole] = item;
}

static inline void tsma_heap_push(tsma_heap *heap, int64_t key, int32_t index) {
    tsma_heap_lift(heap, heap->count++, (tsma_keyed){key, index});
}

/* The hole sinks to a leaf first: that loop has no branch that depends on the keys. */
static inline tsma_keyed tsma_heap_pop(tsma_heap *heap) {
    tsma_keyed *items = heap->items, least = items[0];
    int32_t count = --heap->count, hole = 0;
    for (int32_t child = 1; child < count; child = 2 * hole + 1) {
        child += tsma_keyed_before(items[child + 1], items[child]) & (child + 1 < count);
        items[hole] = items[child];
        hole = child;
    }
    tsma_heap_lift(heap, hole, items[count]);
    return least;
}

#endif
