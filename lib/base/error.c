#include "base/error.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A message can quote bad bytes or be cut inside a character; callers still get UTF-8. */
static void mend_encoding(char *message) {
    size_t size = strlen(message);
    for (size_t at = tsma_utf8_valid_prefix(message, size); at < size;) {
        message[at] = '?';
        at += tsma_utf8_valid_prefix(message + at, size - at);
    }
}

static void print_at(tsma_error *error, size_t offset, const char *format, va_list arguments)
    TSMA_PRINTF(3, 0);

static void print_at(tsma_error *error, size_t offset, const char *format, va_list arguments) {
    vsnprintf(error->message + offset, sizeof error->message - offset, format, arguments);
    mend_encoding(error->message + offset);
}

void tsma_error_set(tsma_error *error, const char *format, ...) {
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    print_at(error, 0, format, arguments);
    va_end(arguments);
}

void tsma_error_append(tsma_error *error, const char *format, ...) {
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    print_at(error, strlen(error->message), format, arguments);
    va_end(arguments);
}

void tsma_error_prepend(tsma_error *error, const char *format, ...) {
    if (!error)
        return;
    tsma_error rest = *error;
    va_list arguments;
    va_start(arguments, format);
    print_at(error, 0, format, arguments);
    va_end(arguments);
    tsma_error_append(error, "%s", rest.message);
}

tsma_error *tsma_error_create(void) {
    return calloc(1, sizeof(tsma_error));
}

void tsma_error_destroy(tsma_error *error) {
    free(error);
}

const char *tsma_error_message(const tsma_error *error) {
    return error ? error->message : "";
}

const char *tsma_status_name(tsma_status status) {
    static const char *const names[] = {"ok",   "argument", "memory", "graph",       "option",
                                        "file", "format",   "limit",  "unsupported", "callback"};
    return (size_t)status < sizeof names / sizeof *names ? names[status] : "invalid";
}
