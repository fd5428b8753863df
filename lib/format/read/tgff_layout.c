/* The layout of a TGFF table. Only comments name its columns, and other comments stand among them,
 * so a header is known by its place, its number of words and its first word. */
#include "format/read/tgff.h"

typedef struct row {
    tsma_words start;   /* just before the row */
    tsma_span comments; /* all that stands between it and the row before */
    tsma_span text;
    size_t width;
} row;

static bool next_row(tsma_words *words, row *next) {
    const char *before = words->at;
    tsma_span first = tsma_seek_word(words);
    words->at = first.at;
    next->start = *words;
    next->comments = tsma_span_between(before, first.at);
    next->text = tsma_finish_line(words);
    next->width = tsma_count_words(next->text);
    return first.size > 0;
}

/* Takes the next comment off `comments`, without its `#`. */
static tsma_span next_comment(tsma_span *comments) {
    tsma_span line = tsma_span_trim(tsma_span_cut(comments, '\n'));
    while (tsma_span_starts(line, "#"))
        line = (tsma_span){line.at + 1, line.size - 1};
    return tsma_span_trim(line);
}

static bool is_rule(tsma_span comment) {
    return tsma_span_starts(comment, "--") || tsma_span_starts(comment, "==");
}

/* The position of the one word among `names`; -1 if there is none, or several. */
static int find_word(tsma_span line, const char *names) {
    tsma_words words = tsma_words_of(line, 0);
    int found = -1, position = 0;
    for (tsma_span word; (word = tsma_next_word(&words)).size > 0; position++) {
        if (!tsma_span_among(word, names))
            continue;
        if (found >= 0)
            return -1;
        found = position;
    }
    return found;
}

/* One that does not fit the row still counts if it is plainly a header: the row is then at fault.
 */
static tsma_span find_type_header(const row *first) {
    tsma_span unfit = {"", 0};
    for (tsma_span comments = first->comments; comments.size > 0;) {
        tsma_span comment = next_comment(&comments);
        tsma_words words = tsma_words_of(comment, 0);
        if (!tsma_span_among(tsma_next_word(&words), "type|task_type|arc_type|type_id"))
            continue;
        if (tsma_count_words(comment) == first->width)
            return comment;
        if (find_word(comment, "version") == 1 || find_word(comment, TSMA_TGFF_TIME_NAMES) > 0)
            unfit = comment;
    }
    return unfit;
}

static tsma_span find_header(const row *first) {
    for (tsma_span comments = first->comments; comments.size > 0;) {
        tsma_span comment = next_comment(&comments);
        if (!is_rule(comment) && tsma_count_words(comment) == first->width)
            return comment;
    }
    return (tsma_span){"", 0};
}

static bool has_rule(tsma_span comments) {
    while (comments.size > 0)
        if (is_rule(next_comment(&comments)))
            return true;
    return false;
}

/* Without a header that starts with `type`, the rows are the last run of lines of one width. */
void tsma_tgff_find_layout(tsma_tgff_block *table) {
    tsma_words words = table->body;
    row first = {.start = {words.end, words.end, 0}, .comments = {"", 0}};
    size_t run = 0;
    for (row next; next_row(&words, &next); run++) {
        tsma_span header = find_type_header(&next);
        if (header.size > 0) {
            table->rows = next.start;
            table->names = header;
            table->width = tsma_count_words(header);
            table->by_type = true;
            return;
        }
        if (next.width != first.width || (run == 1 && has_rule(next.comments))) {
            first = next;
            run = 0;
        }
    }
    table->rows = first.start;
    table->names = find_header(&first);
    table->width = first.width >= 2 ? first.width : 0;
    table->by_type = table->width > 0 && (run > 1 || table->names.size == 0);
}

bool tsma_tgff_next_singles(const tsma_tgff_block *table, tsma_words *words, tsma_span *names,
                            tsma_span *values) {
    row next;
    if (!next_row(words, &next) || (table->by_type && next.start.at >= table->rows.at))
        return false;
    *names = find_header(&next);
    *values = next.text;
    return true;
}

int tsma_tgff_find_column(const tsma_tgff_block *table, const char *names) {
    return table->by_type ? find_word(table->names, names) : -1;
}

bool tsma_tgff_find_single(const tsma_tgff_block *table, const char *names, double *value) {
    tsma_words words = table->body;
    for (tsma_span header, values; tsma_tgff_next_singles(table, &words, &header, &values);) {
        int position = find_word(header, names);
        tsma_words cells = tsma_words_of(values, 0);
        for (int i = 0; i < position; i++)
            tsma_next_word(&cells);
        if (position >= 0)
            return tsma_span_number(tsma_next_word(&cells), value);
    }
    return false;
}
