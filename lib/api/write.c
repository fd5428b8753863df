/* The public writers: each picks a format by name or extension, and writes to memory or a file. */
#include "format/write/write.h"

#include <string.h>

/* A writer is NULL where the format does not apply. */
typedef struct writers {
    const char *name, *extensions[2];
    void (*graph)(tsma_text *, const tsma_graph *);
    void (*result)(tsma_text *, const tsma_result *);
    void (*curve)(tsma_text *, const tsma_curve *);
} writers;

static const writers formats[] = {
    {"json", {"json"}, tsma_write_graph_json, tsma_write_result_json, tsma_write_curve_json},
    {"text", {"txt", "text"}, NULL, tsma_write_result_text, tsma_write_curve_text},
    {"csv", {"csv"}, tsma_write_graph_csv, tsma_write_result_csv, tsma_write_curve_csv},
    {"svg", {"svg"}, NULL, tsma_write_result_svg, tsma_write_curve_svg},
    {"dot", {"dot", "gv"}, tsma_write_graph_dot, tsma_write_result_dot, NULL},
};

enum {
    FORMAT_COUNT = sizeof formats / sizeof *formats
};

/* Exactly one of the three is set. */
typedef struct subject {
    const tsma_graph *graph;
    const tsma_result *result;
    const tsma_curve *curve;
} subject;

static bool applies(const writers *format, subject what) {
    return (what.graph && format->graph) || (what.result && format->result) ||
           (what.curve && format->curve);
}

static bool same_word(const char *typed, const char *lower_case) {
    for (; lower_case && *lower_case; typed++, lower_case++)
        if (*typed != *lower_case && *typed != *lower_case - 'a' + 'A')
            return false;
    return lower_case && *typed == '\0';
}

static bool is_meant(const writers *format, const char *name, const char *path) {
    if (name)
        return same_word(name, format->name);
    const char *dot = strrchr(path, '.');
    return dot &&
           (same_word(dot + 1, format->extensions[0]) || same_word(dot + 1, format->extensions[1]));
}

static tsma_status refuse(subject what, const char *name, const char *path, tsma_error *error) {
    const char *kind = what.graph ? "graph" : what.result ? "result" : "curve", *comma = "";
    if (name)
        tsma_error_set(error, "a %s cannot be written as '%s'; its formats are ", kind, name);
    else
        tsma_error_set(error, "'%s' does not end in an extension for a %s: ", path, kind);
    for (const writers *format = formats; format < formats + FORMAT_COUNT; format++) {
        if (!applies(format, what))
            continue;
        tsma_error_append(error, name ? "%s%s" : "%s.%s", comma,
                          name ? format->name : format->extensions[0]);
        comma = ", ";
    }
    return TSMA_ERROR_ARGUMENT;
}

static tsma_status render(subject what, const char *name, const char *path, tsma_text *out,
                          tsma_error *error) {
    for (const writers *format = formats; format < formats + FORMAT_COUNT; format++) {
        if (!applies(format, what) || !is_meant(format, name, path))
            continue;
        if (what.graph && format->graph)
            format->graph(out, what.graph);
        else if (what.result && format->result)
            format->result(out, what.result);
        else
            format->curve(out, what.curve);
        if (!out->failed)
            return TSMA_OK;
        tsma_text_release(out);
        return tsma_fail_memory(error);
    }
    return refuse(what, name, path, error);
}

static tsma_status write_file(subject what, const char *format, const char *path,
                              tsma_error *error) {
    TSMA_REQUIRE(path, error);
    if (!*path)
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "the path is empty");
    tsma_text out = {0};
    TSMA_TRY(render(what, format, path, &out, error));
    tsma_status status = tsma_save_file(path, out.data, out.size, error);
    tsma_text_release(&out);
    return status;
}

static tsma_status write_memory(subject what, const char *kind, const char *format, char **text,
                                tsma_error *error) {
    TSMA_REQUIRE(text, error);
    *text = NULL;
    if (!what.graph && !what.result && !what.curve)
        return tsma_fail_null(error, kind);
    TSMA_REQUIRE(format, error);
    tsma_text out = {0};
    TSMA_TRY(render(what, format, NULL, &out, error));
    *text = out.data;
    return TSMA_OK;
}

tsma_status tsma_graph_write_file(const tsma_graph *graph, const char *format, const char *path,
                                  tsma_error *error) {
    TSMA_REQUIRE(graph, error);
    return write_file((subject){.graph = graph}, format, path, error);
}

tsma_status tsma_graph_write_memory(const tsma_graph *graph, const char *format, char **text,
                                    tsma_error *error) {
    return write_memory((subject){.graph = graph}, "graph", format, text, error);
}

tsma_status tsma_result_write_file(const tsma_result *result, const char *format, const char *path,
                                   tsma_error *error) {
    TSMA_REQUIRE(result, error);
    return write_file((subject){.result = result}, format, path, error);
}

tsma_status tsma_result_write_memory(const tsma_result *result, const char *format, char **text,
                                     tsma_error *error) {
    return write_memory((subject){.result = result}, "result", format, text, error);
}

tsma_status tsma_curve_write_file(const tsma_curve *curve, const char *format, const char *path,
                                  tsma_error *error) {
    TSMA_REQUIRE(curve, error);
    return write_file((subject){.curve = curve}, format, path, error);
}

tsma_status tsma_curve_write_memory(const tsma_curve *curve, const char *format, char **text,
                                    tsma_error *error) {
    return write_memory((subject){.curve = curve}, "curve", format, text, error);
}
