/* Each layer lists its options in a .def file, one row each:
 *
 *     TSMA_OPTION(name, TYPE, default as text, minimum, maximum, choices, help)
 *
 * The rows make both that layer's struct of values and the one public table. An integer or number
 * whose default is "none" or "auto" is NaN while unset. A choice is the index of its word. A text
 * is never NULL, and its default is "". */
#ifndef TSMA_BASE_OPTION_H
#define TSMA_BASE_OPTION_H

#include <stdbool.h>

typedef bool tsma_option_FLAG;
typedef double tsma_option_INTEGER;
typedef double tsma_option_NUMBER;
typedef int tsma_option_CHOICE;
typedef const char *tsma_option_TEXT;

#define TSMA_OPTION_FIELD(name, type, ...) tsma_option_##type name;

#endif
