#include "base/number.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* More digits than this cannot change a double, except by being all zero or not. */
enum {
    DIGITS_KEPT = 780,
    EXPONENT_LIMIT = 1000000000
};

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool parse_exponent(const char *at, const char *end, long long *exponent) {
    bool negative = at < end && *at == '-';
    if (at < end && (*at == '-' || *at == '+'))
        at++;
    if (at == end)
        return false;
    long long value = 0;
    for (; at < end; at++) {
        if (!is_digit(*at))
            return false;
        if (value < EXPONENT_LIMIT)
            value = value * 10 + (*at - '0');
    }
    *exponent += negative ? -value : value;
    return true;
}

/* strtod rounds correctly, and only its decimal point follows the locale: so it gets none. */
static double digits_to_double(char *digits, size_t count, size_t room, long long exponent) {
    if (count <= 15 && exponent == 0) {
        int64_t whole = 0;
        for (size_t i = 0; i < count; i++)
            whole = whole * 10 + (digits[i] - '0');
        return (double)whole;
    }
    snprintf(digits + count, room - count, "e%lld", exponent);
    return count ? strtod(digits, NULL) : 0;
}

bool tsma_parse_number(const char *text, size_t size, double *value) {
    const char *at = text, *end = text + size;
    bool negative = at < end && *at == '-';
    if (at < end && (*at == '-' || *at == '+'))
        at++;
    char digits[DIGITS_KEPT + 32];
    size_t count = 0;
    long long exponent = 0;
    bool after_point = false, any_digit = false;
    for (; at < end && (is_digit(*at) || (*at == '.' && !after_point)); at++) {
        if (*at == '.') {
            after_point = true;
            continue;
        }
        any_digit = true;
        exponent -= after_point;
        if (count == DIGITS_KEPT) {
            exponent++;
            if (*at != '0')
                digits[count - 1] = '1';
        } else if (count > 0 || *at != '0') {
            digits[count++] = *at;
        }
    }
    if (!any_digit)
        return false;
    if (at < end && ((*at != 'e' && *at != 'E') || !parse_exponent(at + 1, end, &exponent)))
        return false;
    double magnitude = digits_to_double(digits, count, sizeof digits, exponent);
    *value = negative && magnitude != 0 ? -magnitude : magnitude;
    return true;
}

/* Lays out d.ddd times ten to `exponent`: plainly where that is short, else with an exponent. */
static tsma_numeral lay_out(bool negative, const char *digits, int count, int exponent) {
    tsma_numeral numeral = {{0}};
    char *out = numeral.text;
    bool plain = exponent >= -6 && exponent < 17;
    int point = plain ? exponent : 0; /* the digit that the decimal point follows */
    if (negative)
        *out++ = '-';
    for (int i = point < 0 ? point : 0; i < count || i <= point; i++) {
        *out++ = (char)(i >= 0 && i < count ? digits[i] : '0');
        if (i == point && i + 1 < count)
            *out++ = '.';
    }
    if (!plain)
        snprintf(out, 8, "e%d", exponent % 1000);
    return numeral;
}

tsma_numeral tsma_number_rounded(double value, int digits) {
    if (isnan(value))
        return (tsma_numeral){"nan"};
    if (isinf(value))
        return value < 0 ? (tsma_numeral){"-inf"} : (tsma_numeral){"inf"};
    char printed[64], kept[20] = {0};
    snprintf(printed, sizeof printed, "%.*e", digits - 1, value);
    const char *mark = strrchr(printed, 'e');
    int count = 0;
    for (const char *at = printed; at < mark; at++)
        if (is_digit(*at))
            kept[count++] = *at;
    while (count > 1 && kept[count - 1] == '0')
        count--;
    return lay_out(value < 0, kept, count, (int)strtol(mark + 1, NULL, 10));
}

tsma_numeral tsma_number(double value) {
    tsma_numeral numeral;
    if (fabs(value) < 1e15 && value == floor(value)) {
        snprintf(numeral.text, sizeof numeral.text, "%lld", (long long)value);
        return numeral;
    }
    for (int digits = 15; digits < 17; digits++) {
        double back;
        numeral = tsma_number_rounded(value, digits);
        if (tsma_parse_number(numeral.text, strlen(numeral.text), &back) && back == value)
            return numeral;
    }
    return tsma_number_rounded(value, 17);
}
