/* The readers' options. */
#ifndef TSMA_FORMAT_READ_OPTIONS_H
#define TSMA_FORMAT_READ_OPTIONS_H

#include "base/option.h"

typedef struct tsma_read_options {
#define TSMA_OPTION TSMA_OPTION_FIELD
#include "format/read/read_options.def"
#undef TSMA_OPTION
} tsma_read_options;

#endif
