/* Messages for failed calls. */
#ifndef TSMA_BASE_ERROR_H
#define TSMA_BASE_ERROR_H

#include "tsma.h"

#if defined(__MINGW32__)
#define TSMA_PRINTF(text, first) __attribute__((format(gnu_printf, text, first)))
#elif defined(__GNUC__)
#define TSMA_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define TSMA_PRINTF(text, first)
#endif

/* The buffer is fixed so that running out of memory can be reported. */
struct tsma_error {
    char message[4096];
};

/* These accept a NULL error. %f and %g follow the locale: print a double with tsma_number(). */
void tsma_error_set(tsma_error *error, const char *format, ...) TSMA_PRINTF(2, 3);
void tsma_error_append(tsma_error *error, const char *format, ...) TSMA_PRINTF(2, 3);
void tsma_error_prepend(tsma_error *error, const char *format, ...) TSMA_PRINTF(2, 3);

/* Sets the message and yields the status. A macro, so that analysers see which status it is. */
#define TSMA_FAIL(error, status, ...) (tsma_error_set(error, __VA_ARGS__), (status))

static inline tsma_status tsma_fail_memory(tsma_error *error) {
    return TSMA_FAIL(error, TSMA_ERROR_MEMORY, "out of memory");
}

static inline tsma_status tsma_fail_null(tsma_error *error, const char *argument) {
    return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "the argument '%s' is NULL", argument);
}

/* Returns from a public function if one of its pointer arguments is NULL. */
#define TSMA_REQUIRE(argument, error)                                                              \
    do {                                                                                           \
        if (!(argument))                                                                           \
            return tsma_fail_null(error, #argument);                                               \
    } while (0)

/* Returns a failed call's status. Only for places that own nothing. */
#define TSMA_TRY(call)                                                                             \
    do {                                                                                           \
        tsma_status tried = (call);                                                                \
        if (tried != TSMA_OK)                                                                      \
            return tried;                                                                          \
    } while (0)

#endif
