/* DOT's tokens. */
#include "format/read/dot.h"

static bool is_letter(char c) {
    return (tsma_lower(c) >= 'a' && tsma_lower(c) <= 'z') || c == '_' || (c & 0x80);
}

static tsma_span rest_of(const tsma_dot_lexer *lexer) {
    return tsma_span_between(lexer->at, lexer->end);
}

static tsma_status skip_block_comment(tsma_dot_lexer *lexer) {
    lexer->input->line = lexer->line;
    for (lexer->at += 2; !tsma_span_starts(rest_of(lexer), "*/"); lexer->at++) {
        if (lexer->at == lexer->end)
            return TSMA_MALFORMED(lexer->input, "the comment that opens here is never closed");
        lexer->line += *lexer->at == '\n';
    }
    lexer->at += 2;
    return TSMA_OK;
}

static tsma_status skip_spaces_and_comments(tsma_dot_lexer *lexer) {
    while (lexer->at < lexer->end) {
        if (tsma_is_space(*lexer->at)) {
            lexer->line += *lexer->at++ == '\n';
        } else if (*lexer->at == '#' || tsma_span_starts(rest_of(lexer), "//")) {
            const char *stop = memchr(lexer->at, '\n', rest_of(lexer).size);
            lexer->at = stop ? stop : lexer->end;
        } else if (tsma_span_starts(rest_of(lexer), "/*")) {
            TSMA_TRY(skip_block_comment(lexer));
        } else {
            break;
        }
    }
    return TSMA_OK;
}

static tsma_status read_string(tsma_dot_lexer *lexer) {
    bool html = *lexer->at == '<';
    const char *start = lexer->at + 1, *at = start;
    for (size_t depth = 1; at < lexer->end; at++) {
        if (html)
            depth = depth + (*at == '<') - (*at == '>');
        else if (*at == '"')
            depth = 0;
        else if (*at == '\\' && lexer->end - at >= 2)
            at++;
        if (depth == 0)
            break;
    }
    if (at == lexer->end)
        return TSMA_MALFORMED(lexer->input, "the %s that opens here is never closed",
                              html ? "HTML string" : "quote");
    lexer->kind = html ? TSMA_DOT_HTML : TSMA_DOT_QUOTED;
    lexer->text = tsma_span_between(start, at);
    lexer->line += tsma_count_lines(lexer->text);
    lexer->at = at + 1;
    return TSMA_OK;
}

static void read_word(tsma_dot_lexer *lexer) {
    static const char *const keywords[] = {"strict",   "graph", "digraph",
                                           "subgraph", "node",  "edge"};
    const char *start = lexer->at;
    while (lexer->at < lexer->end && (is_letter(*lexer->at) || tsma_is_digit(*lexer->at)))
        lexer->at++;
    lexer->text = tsma_span_between(start, lexer->at);
    lexer->kind = TSMA_DOT_BARE;
    for (int i = 0; i <= TSMA_DOT_EDGE - TSMA_DOT_STRICT; i++)
        if (tsma_span_is(lexer->text, keywords[i]))
            lexer->kind = TSMA_DOT_STRICT + i;
}

/* Graphviz would split 2nd into two IDs, with a warning, and has no exponents. Here the first is
 * refused, and the second is taken. */
static tsma_status read_numeral(tsma_dot_lexer *lexer) {
    const char *start = lexer->at, *at = start + 1;
    while (at < lexer->end && (tsma_is_digit(*at) || is_letter(*at) || *at == '.' ||
                               ((*at == '+' || *at == '-') && tsma_lower(at[-1]) == 'e' &&
                                lexer->end - at >= 2 && tsma_is_digit(at[1]))))
        at++;
    lexer->kind = TSMA_DOT_BARE;
    lexer->text = tsma_span_between(start, lexer->at = at);
    double value;
    if (tsma_span_number(lexer->text, &value))
        return TSMA_OK;
    return TSMA_MALFORMED(lexer->input, "'%s' is no number and no name; put it in quotes",
                          tsma_show(lexer->text).text);
}

tsma_status tsma_dot_advance(tsma_dot_lexer *lexer) {
    TSMA_TRY(skip_spaces_and_comments(lexer));
    tsma_span rest = rest_of(lexer);
    if (rest.size == 0) {
        lexer->kind = TSMA_DOT_END;
        return TSMA_OK;
    }
    lexer->input->line = lexer->line;
    char first = *rest.at;
    bool is_operator = tsma_span_starts(rest, "->") || tsma_span_starts(rest, "--");
    if (first == '"' || first == '<')
        return read_string(lexer);
    if (!is_operator && (tsma_is_digit(first) || first == '-' || first == '.'))
        return read_numeral(lexer);
    if (is_letter(first)) {
        read_word(lexer);
        return TSMA_OK;
    }
    lexer->kind = !is_operator ? first : rest.at[1] == '>' ? TSMA_DOT_ARROW : TSMA_DOT_DASHES;
    lexer->text = (tsma_span){rest.at, is_operator ? 2 : 1};
    lexer->at += lexer->text.size;
    return TSMA_OK;
}

tsma_status tsma_dot_refuse(const tsma_dot_lexer *lexer, const char *wanted) {
    if (lexer->kind == TSMA_DOT_END)
        return TSMA_MALFORMED(lexer->input, "the file is cut off where %s should be", wanted);
    return TSMA_MALFORMED(lexer->input, "'%s' stands where %s should be%s",
                          tsma_show(lexer->text).text, wanted,
                          lexer->kind >= TSMA_DOT_STRICT ? "; as a name, it needs quotes" : "");
}

tsma_status tsma_dot_expect(tsma_dot_lexer *lexer, int kind, const char *wanted) {
    return lexer->kind == kind ? tsma_dot_advance(lexer) : tsma_dot_refuse(lexer, wanted);
}

/* Graphviz undoes \" and joins lines at a backslash; it leaves every other backslash. */
static void add_string(const tsma_dot_lexer *lexer, tsma_text *buffer) {
    tsma_span rest = lexer->text;
    while (lexer->kind == TSMA_DOT_QUOTED && memchr(rest.at, '\\', rest.size)) {
        tsma_span plain = tsma_span_cut(&rest, '\\');
        tsma_text_add_bytes(buffer, plain.at, plain.size);
        size_t step = tsma_span_starts(rest, "\r\n") ? 2 : 1;
        char next = rest.at[step - 1];
        if (next != '\n' && next != '"' && !(next == '\\' && lexer->doubled))
            tsma_text_add(buffer, "\\");
        if (next != '\n')
            tsma_text_add_bytes(buffer, &next, 1);
        rest = (tsma_span){rest.at + step, rest.size - step};
    }
    tsma_text_add_bytes(buffer, rest.at, rest.size);
}

tsma_status tsma_dot_take_id(tsma_dot_lexer *lexer, const char *wanted, tsma_text *buffer,
                             tsma_span *id) {
    if (!tsma_dot_at_id(lexer))
        return tsma_dot_refuse(lexer, wanted);
    *id = lexer->text;
    if (lexer->kind == TSMA_DOT_BARE)
        return tsma_dot_advance(lexer);
    for (buffer->size = 0;;) {
        add_string(lexer, buffer);
        TSMA_TRY(tsma_dot_advance(lexer));
        if (lexer->kind != '+')
            break;
        TSMA_TRY(tsma_dot_advance(lexer));
        if (lexer->kind != TSMA_DOT_QUOTED && lexer->kind != TSMA_DOT_HTML)
            return tsma_dot_refuse(lexer, "a string in quotes");
    }
    *id = (tsma_span){buffer->data, buffer->size};
    return buffer->failed ? tsma_fail_memory(lexer->input->error) : TSMA_OK;
}

/* A table's title may start with "Graph" too, so the brace has to follow. */
bool tsma_starts_like_dot(tsma_span text) {
    tsma_input input = {0};
    tsma_dot_lexer lexer = {.input = &input, .at = text.at, .end = tsma_span_end(text)};
    bool going = tsma_dot_advance(&lexer) == TSMA_OK;
    if (going && lexer.kind == TSMA_DOT_STRICT)
        going = tsma_dot_advance(&lexer) == TSMA_OK;
    if (!going || lexer.kind != TSMA_DOT_GRAPH)
        return going && lexer.kind == TSMA_DOT_DIGRAPH;
    going = tsma_dot_advance(&lexer) == TSMA_OK;
    if (going && tsma_dot_at_id(&lexer))
        going = tsma_dot_advance(&lexer) == TSMA_OK;
    return going && lexer.kind == '{';
}
