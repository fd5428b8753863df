/* The one table of options, and the public functions that list it. */
#include "api/config.h"

#include <float.h>
#include <math.h>

#define TSMA_OPTION(name, type, initial, minimum, maximum, choices, help)                          \
    {#name,   GROUP,   TSMA_TYPE_##type,                                                           \
     initial, minimum, maximum,                                                                    \
     choices, help,    offsetof(tsma_config, PART.name)},

static const tsma_option table[] = {
#define PART request
#define GROUP "Problem"
#include "model/request_options.def"
#undef GROUP
#undef PART
#define PART search
#define GROUP "Search"
#include "search/search_options.def"
#undef GROUP
#define GROUP "Tuning"
#include "search/tuning_options.def"
#undef GROUP
#define GROUP "Baselines"
#include "search/flip/baseline_options.def"
#undef GROUP
#undef PART
#define PART read
#define GROUP "Reading"
#include "format/read/read_options.def"
};

size_t tsma_option_count(void) {
    return sizeof table / sizeof *table;
}

const tsma_option *tsma_option_at(size_t option) {
    return option < tsma_option_count() ? &table[option] : NULL;
}

static bool same_name(const char *typed, const char *name) {
    for (; *name; typed++, name++)
        if (*name != (*typed == '-' ? '_' : *typed))
            return false;
    return *typed == '\0';
}

size_t tsma_option_find(const char *name) {
    for (size_t option = 0; name && option < tsma_option_count(); option++)
        if (same_name(name, table[option].name))
            return option;
    return TSMA_NO_INDEX;
}

const char *tsma_type_name(tsma_type type) {
    static const char *const names[] = {"flag", "integer", "number", "choice", "text"};
    return (size_t)type < sizeof names / sizeof *names ? names[type] : "invalid";
}

tsma_type tsma_option_type(size_t option) {
    return tsma_option_at(option) ? table[option].type : TSMA_TYPE_TEXT;
}

const char *tsma_option_name(size_t option) {
    return tsma_option_at(option) ? table[option].name : NULL;
}

const char *tsma_option_group(size_t option) {
    return tsma_option_at(option) ? table[option].group : NULL;
}

const char *tsma_option_default(size_t option) {
    return tsma_option_at(option) ? table[option].initial : NULL;
}

const char *tsma_option_choices(size_t option) {
    return tsma_option_at(option) ? table[option].choices : NULL;
}

const char *tsma_option_help(size_t option) {
    return tsma_option_at(option) ? table[option].help : NULL;
}

double tsma_option_minimum(size_t option) {
    return tsma_option_at(option) ? table[option].minimum : NAN;
}

double tsma_option_maximum(size_t option) {
    return tsma_option_at(option) ? table[option].maximum : NAN;
}
