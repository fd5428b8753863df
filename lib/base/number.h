/* Numbers to and from text, the same in every locale. */
#ifndef TSMA_BASE_NUMBER_H
#define TSMA_BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

/* Parses all of `text` as a decimal number, such as -1.5, .5, 1256. or 150E-6, correctly rounded.
 * A number too large for a double gives an infinity; the words "inf" and "nan" are refused. */
bool tsma_parse_number(const char *text, size_t size, double *value);

typedef struct tsma_numeral {
    char text[32];
} tsma_numeral;

/* Text that parses back to exactly `value`, with 15 significant digits or fewer if they do.
 * `tsma_number(x).text` lasts to the end of the full expression. */
tsma_numeral tsma_number(double value);

/* `value` rounded to 1 to 17 significant digits, without trailing zeros. */
tsma_numeral tsma_number_rounded(double value, int digits);

#endif
