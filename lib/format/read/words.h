/* Lines of words, in which `#` starts a comment: the stuff of TGFF and STG. */
#ifndef TSMA_FORMAT_READ_WORDS_H
#define TSMA_FORMAT_READ_WORDS_H

#include "format/read/span.h"

typedef struct tsma_words {
    const char *at, *end;
    size_t line;
} tsma_words;

static inline tsma_words tsma_words_of(tsma_span text, size_t line) {
    return (tsma_words){text.at, tsma_span_end(text), line};
}

/* The next word on this line; an empty one at the line's end or at its comment. */
static inline tsma_span tsma_next_word(tsma_words *words) {
    const char *at = words->at, *end = words->end;
    while (at < end && tsma_is_space(*at) && *at != '\n')
        at++;
    const char *start = at;
    if (at < end && *at != '#')
        while (at < end && !tsma_is_space(*at))
            at++;
    words->at = at;
    return tsma_span_between(start, at);
}

/* Moves to the start of the next line, and returns what was left of this one. */
static inline tsma_span tsma_finish_line(tsma_words *words) {
    const char *start = words->at;
    const char *stop = start < words->end && *start == '\n'
                           ? start
                           : memchr(start, '\n', (size_t)(words->end - start));
    words->at = stop ? stop + 1 : words->end;
    words->line += stop != NULL;
    return tsma_span_between(start, stop ? stop : words->end);
}

/* The next word on this line or a later one; an empty one at the end of the text. */
static inline tsma_span tsma_seek_word(tsma_words *words) {
    for (;;) {
        tsma_span word = tsma_next_word(words);
        if (word.size > 0 || words->at == words->end)
            return word;
        tsma_finish_line(words);
    }
}

static inline size_t tsma_count_words(tsma_span line) {
    tsma_words words = tsma_words_of(line, 0);
    size_t count = 0;
    while (tsma_next_word(&words).size > 0)
        count++;
    return count;
}

#endif
