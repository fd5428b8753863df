#include "base/text.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool make_room(tsma_text *text, size_t extra) {
    if (!text->failed && !tsma_reserve(&text->data, &text->capacity, text->size + extra + 1, 1))
        text->failed = true;
    return !text->failed;
}

void tsma_text_add_bytes(tsma_text *text, const char *bytes, size_t size) {
    if (!make_room(text, size))
        return;
    if (size)
        memcpy(text->data + text->size, bytes, size);
    text->size += size;
    text->data[text->size] = '\0';
}

void tsma_text_add(tsma_text *text, const char *string) {
    tsma_text_add_bytes(text, string, strlen(string));
}

void tsma_text_printf(tsma_text *text, const char *format, ...) {
    size_t needed = 128;
    while (make_room(text, needed)) {
        size_t room = text->capacity - text->size;
        va_list arguments;
        va_start(arguments, format);
        int printed = vsnprintf(text->data + text->size, room, format, arguments);
        va_end(arguments);
        text->failed = printed < 0;
        needed = (size_t)printed;
        if (needed < room) {
            text->size += needed;
            return;
        }
    }
}

void tsma_text_release(tsma_text *text) {
    free(text->data);
    *text = (tsma_text){0};
}

void tsma_text_destroy(char *text) {
    free(text);
}
