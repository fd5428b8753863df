/* The map's way to name a TGFF column: LABEL[:NUMBER][/VERSION][.COLUMN], or a column alone. */
#include "format/read/tgff.h"

static bool has_figure(const tsma_tgff_block *table, const char *names) {
    double value;
    return tsma_tgff_find_column(table, names) >= 0 || tsma_tgff_find_single(table, names, &value);
}

tsma_tgff_block *tsma_tgff_table_with(const tsma_tgff *file, const char *names, size_t *count) {
    tsma_tgff_block *found = NULL;
    *count = 0;
    for (size_t i = 0; i < file->block_count; i++) {
        tsma_tgff_block *table = &file->blocks[i];
        if (!table->is_graph && has_figure(table, names)) {
            found = table;
            ++*count;
        }
    }
    return *count == 1 ? found : NULL;
}

static tsma_status refuse(const tsma_tgff *file, const char *cause) {
    tsma_tgff_offer_tables(file);
    const tsma_text *offer = &file->input->draft->offer;
    if (offer->failed)
        return tsma_fail_memory(file->input->error);
    return TSMA_FAIL(file->input->error, TSMA_ERROR_OPTION, "%s%s", cause,
                     offer->size > 0 ? offer->data : "");
}

/* Leaves `found` NULL if no table has the label. */
static tsma_status find_table(const tsma_tgff *file, tsma_span name, tsma_tgff_block **found) {
    tsma_span label = tsma_span_cut(&name, memchr(name.at, ':', name.size) ? ':' : ' ');
    int64_t wanted = 0, number;
    bool numbered = tsma_span_whole(tsma_span_trim(name), &wanted);
    size_t labelled = 0, matching = 0;
    *found = NULL;
    for (size_t i = 0; i < file->block_count; i++) {
        tsma_tgff_block *table = &file->blocks[i];
        if (table->is_graph || !tsma_span_alike(label, table->label))
            continue;
        labelled++;
        if (name.size == 0 ||
            (numbered && tsma_span_whole(table->number, &number) && number == wanted)) {
            *found = table;
            matching++;
        }
    }
    if (labelled > 0 && matching != 1)
        return refuse(file, matching ? "several tables fit" : "no table has that number");
    return TSMA_OK;
}

static tsma_status find_column(const tsma_tgff *file, tsma_span name, tsma_tgff_column *column) {
    const tsma_tgff_block *table = column->table;
    int64_t position;
    if (name.size == 0) {
        column->column = tsma_tgff_usual_column(table, column->slot);
        return column->column >= 0 ? TSMA_OK : refuse(file, "say which column of the table");
    }
    if (tsma_span_whole(name, &position) && position >= 1 && position <= (int64_t)table->width)
        column->column = (int)position - 1;
    else
        column->column = tsma_tgff_find_column(table, tsma_show(name).text);
    if (column->column >= 0)
        return TSMA_OK;
    if (!tsma_tgff_find_single(table, tsma_show(name).text, &column->single))
        return refuse(file, "the table has no such column");
    return tsma_check_amount(column->single, "its value", file->input->error);
}

static tsma_status find_factor(const tsma_tgff *file, tsma_span name, double *factor) {
    tsma_span table_name = tsma_span_cut(&name, '.');
    tsma_tgff_block *table;
    size_t count;
    TSMA_TRY(find_table(file, table_name, &table));
    if (!table && name.size == 0) {
        name = table_name;
        table = tsma_tgff_table_with(file, tsma_show(name).text, &count);
    }
    if (name.size == 0)
        name = tsma_span_of("bit_time");
    if (!table || !tsma_tgff_find_single(table, tsma_show(name).text, factor))
        return refuse(file, "the factor is neither a number nor a single value of one table");
    return tsma_check_amount(*factor, "the factor", file->input->error);
}

static tsma_status resolve(tsma_tgff *file, const tsma_source *source, tsma_tgff_block *usual,
                           tsma_tgff_column *column) {
    tsma_span name = source->column, version = tsma_span_cut(&name, '.');
    TSMA_TRY(find_table(file, tsma_span_cut(&version, '/'), &column->table));
    if (!column->table) {
        size_t count = 0;
        name = source->column;
        version.size = 0;
        column->table = usual && has_figure(usual, tsma_show(name).text)
                            ? usual
                            : tsma_tgff_table_with(file, tsma_show(name).text, &count);
        if (!column->table)
            return count > 1 ? refuse(file, "several tables have that column") : TSMA_OK;
    }
    if (version.size > 0 && (!tsma_span_whole(version, &column->version) ||
                             tsma_tgff_find_column(column->table, "version") < 0))
        return refuse(file, "the table has no such version");
    TSMA_TRY(find_column(file, name, column));
    column->factor = source->factor;
    return source->factor_name.size > 0 ? find_factor(file, source->factor_name, &column->factor)
                                        : TSMA_OK;
}

tsma_status tsma_tgff_resolve(tsma_tgff *file, tsma_source *source, tsma_tgff_block *usual,
                              tsma_tgff_column *column) {
    column->table = NULL;
    if (source->column.size == 0)
        return TSMA_OK;
    tsma_status status = resolve(file, source, usual, column);
    source->found = column->table != NULL;
    return tsma_about(file->input, status, "option 'map', at", source->entry);
}
