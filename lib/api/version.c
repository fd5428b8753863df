/* The run-time version. */
#include "tsma.h"

#define QUOTED(number) #number
#define DOTTED(major, minor, patch) QUOTED(major) "." QUOTED(minor) "." QUOTED(patch)

const char *tsma_version(void) {
    return DOTTED(TSMA_VERSION_MAJOR, TSMA_VERSION_MINOR, TSMA_VERSION_PATCH);
}

int tsma_version_number(void) {
    return TSMA_VERSION_MAJOR * 10000 + TSMA_VERSION_MINOR * 100 + TSMA_VERSION_PATCH;
}
