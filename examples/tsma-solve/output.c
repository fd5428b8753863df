/* Writing the answer. Formats and paths are checked first, so that a slip wastes no search. */
#include "tool.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

typedef struct choices {
    const char *subject, *formats, *extensions, *other_extensions;
} choices;

static choices choices_of(const command *run) {
    if (value_of(run, OWN_CONVERT))
        return (choices){"a graph", "json, csv, dot", ".json, .csv, .dot", ".gv"};
    if (value_of(run, OWN_CURVE))
        return (choices){"a curve", "text, json, csv, svg", ".txt, .json, .csv, .svg", ".text"};
    return (choices){"a result", "text, json, csv, svg, dot", ".txt, .json, .csv, .svg, .dot",
                     ".text, .gv"};
}

static bool is_listed(const char *word, const char *list) {
    for (; word && *list; list += strspn(list, ", ")) {
        size_t size = strcspn(list, ","), same = 0;
        while (same < size && tolower((unsigned char)word[same]) == list[same])
            same++;
        if (same == size && word[size] == '\0')
            return true;
        list += size;
    }
    return false;
}

static const char *standard_format(const command *run) {
    const char *format = value_of(run, value_of(run, OWN_CONVERT) ? OWN_CONVERT : OWN_FORMAT);
    return format ? format : "text";
}

/* A partition may be replaced by its own result; the other inputs would be lost. */
static bool check_spares_inputs(const command *run, const char *output) {
    static const own_id inputs[] = {OWN_GRAPH, OWN_TASKS, OWN_ARCS, OWN_PRIORITIES};
    for (size_t kind = 0; kind < sizeof inputs / sizeof *inputs; kind++) {
        const word_list *paths = &run->given[inputs[kind]];
        for (size_t i = 0; i < paths->count; i++)
            if (is_same_file(paths->words[i], output))
                return complain("the output '%s' would replace the input '%s'", output,
                                paths->words[i]);
    }
    return true;
}

bool check_outputs(const command *run) {
    choices allowed = choices_of(run);
    if (!is_listed(standard_format(run), allowed.formats))
        return complain("%s cannot be written as '%s'; its formats are %s", allowed.subject,
                        standard_format(run), allowed.formats);
    for (size_t i = 0; i < run->given[OWN_OUTPUT].count; i++) {
        const char *path = run->given[OWN_OUTPUT].words[i], *extension = strrchr(path, '.');
        if (!is_listed(extension, allowed.extensions) &&
            !is_listed(extension, allowed.other_extensions))
            return complain("'%s' does not end in an extension for %s: %s", path, allowed.subject,
                            allowed.extensions);
        if (!check_spares_inputs(run, path))
            return false;
    }
    return true;
}

static tsma_status write_file(answer found, const char *path, tsma_error *error) {
    if (found.graph)
        return tsma_graph_write_file(found.graph, NULL, path, error);
    return found.curve ? tsma_curve_write_file(found.curve, NULL, path, error)
                       : tsma_result_write_file(found.result, NULL, path, error);
}

static tsma_status write_memory(answer found, const char *format, char **text, tsma_error *error) {
    if (found.graph)
        return tsma_graph_write_memory(found.graph, format, text, error);
    return found.curve ? tsma_curve_write_memory(found.curve, format, text, error)
                       : tsma_result_write_memory(found.result, format, text, error);
}

bool flush_standard_output(void) {
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           complain("cannot write to standard output: %s", strerror(errno));
}

/* Each output is tried whatever became of the others. Files come first, because a reader that
 * closes the pipe early ends the process. */
bool write_outputs(const command *run, answer found) {
    bool all_written = true;
    for (size_t i = 0; i < run->given[OWN_OUTPUT].count; i++)
        if (!succeeded(run, write_file(found, run->given[OWN_OUTPUT].words[i], run->error)))
            all_written = false;
    char *text;
    if (!succeeded(run, write_memory(found, standard_format(run), &text, run->error)))
        return false;
    fputs(text, stdout);
    all_written = flush_standard_output() && all_written;
    tsma_text_destroy(text);
    return all_written;
}
