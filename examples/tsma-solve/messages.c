#include "tool.h"

#include <stdarg.h>

bool complain(const char *format, ...) {
    char message[8192];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    /* Messages quote the input, which must not get to steer the terminal. */
    for (char *at = message; *at; at++)
        if (((unsigned char)*at < ' ' && *at != '\n' && *at != '\t') || *at == '\x7F')
            *at = '?';
    fprintf(stderr, "tsma-solve: %s\n", message);
    return false;
}

bool succeeded(const command *run, tsma_status status) {
    return status == TSMA_OK || complain("%s", tsma_error_message(run->error));
}
