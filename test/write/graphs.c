/* Graphs in each format, to the byte. */
#include "samples.h"

#include <math.h>

/* Every kind of thing that a graph can hold. */
static tsma_graph *full_graph(void) {
    tsma_graph *graph = chain_graph(NULL);
    ASSERT_OK(tsma_graph_unset_attribute(graph, "a", TSMA_ATTRIBUTE_HW_TIME, NULL));
    ASSERT_OK(tsma_graph_unset_attribute(graph, "a", TSMA_ATTRIBUTE_HW_COST, NULL));
    ASSERT_OK(tsma_graph_unset_attribute(graph, "b", TSMA_ATTRIBUTE_SW_TIME, NULL));
    ASSERT_OK(tsma_graph_set_attribute(graph, "a", TSMA_ATTRIBUTE_SW_COST, 0.1 + 0.2, NULL));
    ASSERT_OK(tsma_graph_set_attribute(graph, "b", TSMA_ATTRIBUTE_RUNS, 3, NULL));
    ASSERT_OK(tsma_graph_set_attribute(graph, "c", TSMA_ATTRIBUTE_RELEASE, 1e-9, NULL));
    ASSERT_OK(tsma_graph_set_attribute(graph, "c", TSMA_ATTRIBUTE_DEADLINE, 99, NULL));
    ASSERT_OK(tsma_graph_set_pin(graph, "c", TSMA_SIDE_HARDWARE, NULL));
    ASSERT_OK(tsma_graph_set_capacity(graph, "DSP", INFINITY, NULL));
    ASSERT_OK(tsma_graph_set_use(graph, "b", "LUT", 12, NULL));
    ASSERT_OK(tsma_graph_set_capacity(graph, "LUT", 5000, NULL));
    ASSERT_OK(tsma_graph_add_arc(graph, "a", "c", 2, NULL));
    return graph;
}

static char *consume(tsma_graph *graph, const char *format) {
    char *text;
    ASSERT_OK(tsma_graph_write_memory(graph, format, &text, NULL));
    tsma_graph_destroy(graph);
    return text;
}

static void assert_written_as(tsma_graph *graph, const char *format, const char *expected) {
    char *text = consume(graph, format);
    assert_string_equal(text, expected);
    tsma_text_destroy(text);
}

static void json_holds_everything(void **state) {
    (void)state;
    assert_written_as(
        full_graph(), "json",
        "{\n  \"format\": 1,\n  \"tasks\": [\n"
        "    {\"name\": \"a\", \"sw_time\": 2.5, \"hw_time\": null, "
        "\"sw_cost\": 0.30000000000000004},\n"
        "    {\"name\": \"b\", \"sw_time\": null, \"hw_time\": 4, \"hw_cost\": 7, \"runs\": 3, "
        "\"resources\": {\"LUT\": 12}},\n"
        "    {\"name\": \"c\", \"sw_time\": 3, \"hw_time\": 2, \"hw_cost\": 11, \"release\": 1e-9, "
        "\"deadline\": 99, \"pin\": \"hw\"}\n"
        "  ],\n  \"arcs\": [\n"
        "    {\"from\": \"a\", \"to\": \"b\", \"time\": 0},\n"
        "    {\"from\": \"b\", \"to\": \"c\", \"time\": 0.5},\n"
        "    {\"from\": \"a\", \"to\": \"c\", \"time\": 2}\n"
        "  ],\n  \"resources\": [\n"
        "    {\"name\": \"DSP\"},\n"
        "    {\"name\": \"LUT\", \"capacity\": 5000}\n"
        "  ]\n}\n");
}

static void csv_holds_everything(void **state) {
    (void)state;
    assert_written_as(full_graph(), "csv",
                      "task,sw_time,hw_time,hw_cost,sw_cost,runs,release,deadline,pin,"
                      "resource:DSP,resource:LUT<=5000,after\n"
                      "a,2.5,-,,0.30000000000000004,,,,,0,0,\n"
                      "b,-,4,7,,3,,,,0,12,a\n"
                      "c,3,2,11,,,1e-9,99,hw,0,0,b:0.5|a:2\n");
}

static void dot_holds_everything(void **state) {
    (void)state;
    assert_written_as(
        full_graph(), "dot",
        "digraph tasks {\n"
        "  \"a\" [sw_time=2.5, hw_time=\"-\", sw_cost=0.30000000000000004, \"resource:DSP\"=0, "
        "\"resource:LUT\"=0];\n"
        "  \"b\" [sw_time=\"-\", hw_time=4, hw_cost=7, runs=3, \"resource:LUT\"=12];\n"
        "  \"c\" [sw_time=3, hw_time=2, hw_cost=11, release=\"1e-9\", deadline=99, pin=hw];\n"
        "  \"a\" -> \"b\" [time=0];\n"
        "  \"b\" -> \"c\" [time=0.5];\n"
        "  \"a\" -> \"c\" [time=2];\n"
        "  \"capacity:LUT\"=5000;\n"
        "}\n");
}

static void an_empty_graph_is_written(void **state) {
    (void)state;
    assert_written_as(tsma_graph_create(), "csv", "task,sw_time,hw_time,hw_cost,after\n");
    assert_written_as(tsma_graph_create(), "dot", "digraph tasks {\n}\n");
    assert_written_as(tsma_graph_create(), "json",
                      "{\n  \"format\": 1,\n  \"tasks\": [],\n  \"arcs\": []\n}\n");
}

static void names_are_escaped(void **state) {
    (void)state;
    static const struct {
        const char *name, *format, *expected;
    } cases[] = {
        {"=1+1", "csv", "\n'=1+1,30,4,7,a\nc,3,2,11,'=1+1:0.5\n"},
        {"-", "csv", "\n'-,30,"},
        {"'x", "csv", "\n''x,30,"},
        {"\tx", "csv", "\n\"'\tx\",30,"},
        {"say \"hi\"", "csv", "\n\"say \"\"hi\"\"\",30,"},
        {" a|b:c\\d,e;f ", "csv", ",\"\\ a\\|b\\:c\\\\d\\,e\\;f\\ :0.5\"\n"},
        {"q\"\\\n\x01", "json", "\"q\\\"\\\\\\u000a\\u0001\""},
        {"q\"\\", "dot", "\"q\\\"\\\\\" -> \"c\""},
        {"q\\", "dot", "tsma_escapes=true"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char *text = consume(chain_graph(cases[i].name), cases[i].format);
        assert_has(text, cases[i].expected);
        tsma_text_destroy(text);
    }
}

static void bad_arguments_are_named(void **state) {
    (void)state;
    tsma_error *error = tsma_error_create();
    tsma_graph *graph = chain_graph(NULL);
    char before, *text = &before;
    assert_int_equal(tsma_graph_write_memory(NULL, "csv", &text, error), TSMA_ERROR_ARGUMENT);
    assert_null(text);
    assert_has(tsma_error_message(error), "'graph' is NULL");
    assert_int_equal(tsma_graph_write_memory(graph, NULL, &text, error), TSMA_ERROR_ARGUMENT);
    assert_int_equal(tsma_graph_write_memory(graph, "csv", NULL, error), TSMA_ERROR_ARGUMENT);
    assert_int_equal(tsma_graph_write_file(graph, "csv", NULL, error), TSMA_ERROR_ARGUMENT);
    assert_int_equal(tsma_graph_write_file(graph, "csv", "", error), TSMA_ERROR_ARGUMENT);
    assert_int_equal(tsma_result_write_file(NULL, "csv", "x", error), TSMA_ERROR_ARGUMENT);
    assert_int_equal(tsma_curve_write_memory(NULL, "csv", &text, NULL), TSMA_ERROR_ARGUMENT);
    assert_int_equal(tsma_graph_write_memory(graph, "svg", &text, error), TSMA_ERROR_ARGUMENT);
    assert_string_equal(tsma_error_message(error),
                        "a graph cannot be written as 'svg'; its formats are json, csv, dot");
    assert_int_equal(tsma_graph_write_file(graph, NULL, "a.json/b", error), TSMA_ERROR_ARGUMENT);
    assert_has(tsma_error_message(error), "extension for a graph: .json, .csv, .dot");
    tsma_graph_destroy(graph);
    tsma_error_destroy(error);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_holds_everything), cmocka_unit_test(csv_holds_everything),
        cmocka_unit_test(dot_holds_everything),  cmocka_unit_test(an_empty_graph_is_written),
        cmocka_unit_test(names_are_escaped),     cmocka_unit_test(bad_arguments_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
