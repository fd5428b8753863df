/* Numbers to and from text. The C library, in the C locale, is the reference. */
#include "core/core.h"

#include "base/number.h"

#include <float.h>
#include <stdio.h>

static double parsed(const char *text) {
    double value = NAN;
    if (!tsma_parse_number(text, strlen(text), &value))
        fail_msg("'%s' was refused", text);
    return value;
}

static void test_spellings(void **state) {
    (void)state;
    assert_number(parsed("0"), 0);
    assert_number(parsed("+007"), 7);
    assert_number(parsed("-1.5"), -1.5);
    assert_number(parsed(".5"), 0.5);
    assert_number(parsed("1256."), 1256);
    assert_number(parsed("150E-6"), 150e-6);
    assert_number(parsed("0.000e+99999999999999999999"), 0);
    assert_number(parsed("1e99999999999999999999"), INFINITY);
    assert_number(parsed("1e-99999999999999999999"), 0);
    assert_number(parsed("1.7976931348623157e308"), DBL_MAX);
    assert_number(parsed("4.9e-324"), DBL_TRUE_MIN);
    assert_false(signbit(parsed("-0.0")));
}

static void test_refusals(void **state) {
    (void)state;
    static const char *const bad[] = {"",    "-",     ".",  "e5",   "1e",  "1e+", "1.2.3",
                                      "1,5", " 1",    "1 ", "0x10", "inf", "nan", "1e2.5",
                                      "--1", "1_000", "1f", "1d3",  "+-1", ".e1"};
    for (size_t i = 0; i < COUNT(bad); i++) {
        double value = 42;
        if (tsma_parse_number(bad[i], strlen(bad[i]), &value) || value != 42)
            fail_msg("'%s' was taken", bad[i]);
    }
}

static void test_only_the_given_bytes_are_read(void **state) {
    (void)state;
    double value = 0;
    assert_true(tsma_parse_number("12.57e3", 4, &value));
    assert_number(value, 12.5);
}

static void test_a_far_digit_breaks_a_tie(void **state) {
    (void)state;
    char text[2100];
    /* 2^53 + 1 is halfway between two doubles. */
    (void)snprintf(text, sizeof text, "9007199254740993.%02000d", 0);
    assert_number(parsed(text), 0x1p53);
    (void)snprintf(text, sizeof text, "9007199254740993.%02000d", 1);
    assert_number(parsed(text), 0x1p53 + 2);
}

static void test_random_texts(void **state) {
    (void)state;
    uint64_t stream = 1;
    for (uint64_t i = 0; i < case_count(20000); i++) {
        char text[64];
        int count = (int)case_draw(&stream, 2, 30);
        for (int at = 0; at < count; at++)
            text[at] = (char)('0' + case_draw(&stream, 0, 9));
        if (i % 3)
            text[case_draw(&stream, 0, count - 1)] = '.';
        (void)snprintf(text + count, 16, "e%d", (int)case_draw(&stream, -340, 320));
        if (i % 2)
            text[count] = '\0';
        assert_number(parsed(text), strtod(text, NULL));
    }
}

static void test_printing(void **state) {
    (void)state;
    assert_string_equal(tsma_number(-0.0).text, "0");
    assert_string_equal(tsma_number(1080).text, "1080");
    assert_string_equal(tsma_number(-0.25).text, "-0.25");
    assert_string_equal(tsma_number(0.3).text, "0.3");
    assert_string_equal(tsma_number(0.1 + 0.2).text, "0.30000000000000004");
    assert_string_equal(tsma_number(1.5e-6).text, "0.0000015");
    assert_string_equal(tsma_number(1.5e-7).text, "1.5e-7");
    assert_string_equal(tsma_number(0x1p53).text, "9007199254740992");
    assert_string_equal(tsma_number(1e300).text, "1e300");
    assert_string_equal(tsma_number(NAN).text, "nan");
    assert_string_equal(tsma_number(-INFINITY).text, "-inf");
    assert_string_equal(tsma_number_rounded(9.996, 3).text, "10");
    assert_string_equal(tsma_number_rounded(123456, 2).text, "120000");
}

static void test_any_double_comes_back(void **state) {
    (void)state;
    uint64_t stream = 2;
    for (uint64_t i = 0; i < case_count(20000); i++) {
        int64_t digits = case_draw(&stream, 0, (1 << 26) - 1) << 27;
        digits += case_draw(&stream, 0, (1 << 27) - 1);
        int64_t power = i % 2 ? case_draw(&stream, -1126, 970) : case_draw(&stream, -80, 10);
        double value = ldexp((double)(i % 3 ? digits : -digits), (int)power);
        assert_number(strtod(tsma_number(value).text, NULL), value);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_spellings),
        cmocka_unit_test(test_refusals),
        cmocka_unit_test(test_only_the_given_bytes_are_read),
        cmocka_unit_test(test_a_far_digit_breaks_a_tie),
        cmocka_unit_test(test_random_texts),
        cmocka_unit_test(test_printing),
        cmocka_unit_test(test_any_double_comes_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
