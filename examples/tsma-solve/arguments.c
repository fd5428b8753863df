/* From the argument vector to a command. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

enum {
    NAME_SIZE = 80
};

typedef struct parser {
    command *run;
    char **next, **end;
} parser;

const char *value_of(const command *run, own_id id) {
    const word_list *list = &run->given[id];
    return list->count ? list->words[list->count - 1] : NULL;
}

static bool record(command *run, own_id id, const char *value) {
    word_list *list = &run->given[id];
    const char **words = realloc(list->words, (list->count + 1) * sizeof *words);
    if (!words)
        return complain("out of memory");
    words[list->count++] = value;
    list->words = words;
    return true;
}

void release_arguments(command *run) {
    for (int id = 0; id < OWN_COUNT; id++)
        free(run->given[id].words);
}

/* OWN_COUNT if there is none. */
static own_id find_own(const char *name) {
    int id = OWN_GRAPH + 1;
    while (id < OWN_COUNT && strcmp(own_options[id].name, name) != 0)
        id++;
    return (own_id)id;
}

static bool is_flag(const char *name) {
    own_id id = find_own(name);
    return id < OWN_COUNT ? !own_options[id].value
                          : tsma_option_type(tsma_option_find(name)) == TSMA_TYPE_FLAG;
}

/* 1 for on, 0 for off, -1 for any other word. */
static int truth_of(const char *word) {
    static const char *const words[] = {"off", "on", "false", "true", "no", "yes", "0", "1"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strcmp(word, words[i]) == 0)
            return (int)(i % 2);
    return -1;
}

/* Whether two words differ only in a stretch of at most two letters. */
static bool is_near(const char *typed, const char *meant) {
    while (*typed && *typed == *meant) {
        typed++;
        meant++;
    }
    size_t left = strlen(typed), right = strlen(meant);
    while (left && right && typed[left - 1] == meant[right - 1]) {
        left--;
        right--;
    }
    return left <= 2 && right <= 2;
}

static bool refuse_unknown(command *run, const char *name) {
    for (int id = OWN_GRAPH + 1; id < OWN_COUNT && strlen(name) > 2; id++)
        if (is_near(name, own_options[id].name))
            return complain("unknown option '%s'; did you mean '%s'?", name, own_options[id].name);
    return succeeded(run, tsma_config_set_text(run->config, name, NULL, run->error));
}

static bool set_own(command *run, own_id id, const char *value) {
    if (own_options[id].value)
        return record(run, id, value);
    if (truth_of(value) < 0)
        return complain("option '%s' takes on or off, not '%s'", own_options[id].name, value);
    run->given[id].count = 0;
    if (id == OWN_JSON)
        return record(run, OWN_FORMAT, truth_of(value) ? "json" : "text");
    return !truth_of(value) || record(run, id, value);
}

static bool adds_up(const char *name) {
    return strcmp(name, "pin") == 0 || strcmp(name, "capacity") == 0 || strcmp(name, "map") == 0;
}

static bool set_library_option(command *run, const char *name, const char *value) {
    const char *before = adds_up(name) ? tsma_config_text(run->config, name) : "";
    size_t size = strlen(before) + strlen(value) + 2;
    char *joined = malloc(size);
    if (!joined)
        return complain("out of memory");
    snprintf(joined, size, "%s%s%s", before, *before && *value ? "," : "", value);
    tsma_status status = tsma_config_set_text(run->config, name, joined, run->error);
    free(joined);
    return succeeded(run, status);
}

static bool set_option(command *run, const char *name, const char *value) {
    own_id id = find_own(name);
    return id < OWN_COUNT ? set_own(run, id, value) : set_library_option(run, name, value);
}

/* `text` is NAME or NAME=VALUE. */
static bool parse_option(parser *in, const char *text) {
    char name[NAME_SIZE];
    size_t size = strcspn(text, "=");
    const char *value = text[size] ? text + size + 1 : NULL;
    snprintf(name, sizeof name, "%.*s", size < NAME_SIZE ? (int)size : NAME_SIZE - 1, text);
    if (find_own(name) == OWN_COUNT && tsma_option_find(name) == TSMA_NO_INDEX) {
        bool negated = strncmp(name, "no-", 3) == 0 || strncmp(name, "no_", 3) == 0;
        if (!negated || !is_flag(name + 3))
            return refuse_unknown(in->run, name);
        return value ? complain("option '%s' takes no value", name)
                     : set_option(in->run, name + 3, "off");
    }
    bool has_next = in->next < in->end;
    if (!value && is_flag(name))
        value = has_next && truth_of(*in->next) >= 0 ? *in->next++ : "on";
    if (!value && (!has_next || strncmp(*in->next, "--", 2) == 0))
        return complain("option '%s' needs a value", name);
    return set_option(in->run, name, value ? value : *in->next++);
}

static bool parse_word(parser *in, const char *word) {
    if (word[0] != '-' || word[1] == '\0')
        return record(in->run, OWN_GRAPH, word);
    if (word[1] == '-')
        return parse_option(in, word + 2);
    if (strcmp(word, "-h") == 0 || strcmp(word, "-o") == 0)
        return parse_option(in, word[1] == 'h' ? "help" : "output");
    return complain("unknown option '%s'; options start with two dashes (see --help)", word);
}

bool parse_arguments(command *run, int count, char **arguments) {
    parser in = {run, arguments + (count > 0), arguments + count};
    bool only_files = false;
    while (in.next < in.end) {
        const char *word = *in.next++;
        if (!only_files && strcmp(word, "--") == 0)
            only_files = true;
        else if (!(only_files ? record(run, OWN_GRAPH, word) : parse_word(&in, word)))
            return false;
    }
    return true;
}
