/* What a spreadsheet has besides its data: a row of units, a row of totals, and blank cells. */
#include "format/read/csv_table.h"

/* It names no task, and has a unit of time under some time. */
tsma_status tsma_csv_check_for_units(tsma_csv_table *sheet, bool *units) {
    tsma_csv *csv = &sheet->csv;
    *units = false;
    if (csv->input->draft->graph->task_names.count > 0 ||
        tsma_csv_cell(csv, csv->columns[TSMA_ROLE_TASK]).size > 0 ||
        tsma_csv_cell(csv, csv->columns[TSMA_ROLE_FROM]).size > 0)
        return TSMA_OK;
    for (int i = 0; i < sheet->figure_count; i++) {
        const tsma_csv_figures *figure = &sheet->figures[i];
        const char *unit = tsma_time_unit(tsma_csv_cell(csv, figure->column));
        if (!unit || !tsma_is_time(figure->route.slot))
            continue;
        *units = true;
        if (!figure->route.converted)
            TSMA_TRY(
                tsma_csv_about_column(csv, tsma_note_time_unit(csv->input, unit), figure->column));
    }
    return TSMA_OK;
}

/* A row called Total, or nothing, in which each time and cost is the sum of those above it. */
tsma_status tsma_csv_check_for_totals(tsma_csv_table *sheet, tsma_span name, bool *totals) {
    tsma_csv *csv = &sheet->csv;
    *totals = false;
    if (csv->input->draft->graph->task_names.count < 2 ||
        tsma_csv_cell(csv, csv->columns[TSMA_ROLE_AFTER]).size > 0 ||
        (name.size > 0 && !tsma_span_among(name, "total|totals|grand_total|sum")))
        return TSMA_OK;
    for (tsma_span rest = csv->rest; rest.size > 0; rest.at++, rest.size--)
        if (!tsma_is_space(*rest.at) && *rest.at != csv->marks.separator && *rest.at != '"')
            return TSMA_OK;
    for (int i = 0; i < sheet->figure_count; i++) {
        const tsma_csv_figures *figure = &sheet->figures[i];
        double value;
        TSMA_TRY(tsma_csv_figure(csv, figure->column, figure->route.factor, &value));
        if (figure->route.slot > TSMA_ATTRIBUTE_SW_COST || !(value >= 0))
            continue;
        *totals = fabs(value - figure->sum) <= 1e-3 * value || tsma_marks_are_open(&csv->marks);
        if (!*totals)
            break;
    }
    return *totals ? tsma_warn(csv->input, "the last row holds the columns' totals, and is ignored")
                   : TSMA_OK;
}

tsma_status tsma_csv_warn_of_blanks(const tsma_csv_table *sheet) {
    const tsma_csv *csv = &sheet->csv;
    for (int i = 0; i < sheet->figure_count; i++) {
        const tsma_csv_figures *figure = &sheet->figures[i];
        csv->input->line = figure->first_blank_line;
        if (figure->blanks > 0)
            TSMA_TRY(tsma_warn(csv->input, "column '%s' is blank in %zu row%s, which counts as 0",
                               tsma_show(csv->header.cells[figure->column]).text, figure->blanks,
                               figure->blanks > 1 ? "s" : ""));
    }
    return TSMA_OK;
}
