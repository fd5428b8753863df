/* CMocka, with the headers that it needs first. */
#ifndef TEST_SUPPORT_UNIT_H
#define TEST_SUPPORT_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

/* Zeroed room that is never NULL, to be freed with free(). */
static inline void *unit_allocate(size_t count, size_t item_size) {
    void *room = calloc(count > 0 ? count : 1, item_size);
    if (!room)
        abort();
    return room;
}

#endif
