#include "bound/program.h"

#include <math.h>

static double coefficient_at(const tsma_program *program, int32_t row_position, int32_t column) {
    return program->rows[program->basis.row[row_position]].coefficients[column];
}

/* The row operations that turn `column`, which is by position, into the unit vector of one. */
static void eliminate(tsma_program *program, const double *column, int32_t position) {
    int32_t count = program->basis.count;
    double *pivot = tsma_inverse_row(program, position), scale = 1 / column[position];
    for (int32_t i = 0; i < count; i++)
        pivot[i] *= scale;
    for (int32_t other = 0; other < count; other++)
        if (other != position)
            tsma_add_multiple(tsma_inverse_row(program, other), pivot, -column[other], count);
}

/* A column in terms of the basic ones. */
static void express(const tsma_program *program, int32_t column, double *result) {
    int32_t count = program->basis.count;
    double entries[TSMA_MOST_BASIC];
    for (int32_t i = 0; i < count; i++)
        entries[i] = coefficient_at(program, i, column);
    for (int32_t position = 0; position < count; position++) {
        const double *inverse = tsma_inverse_row(program, position);
        double sum = 0;
        for (int32_t i = 0; i < count; i++)
            sum += inverse[i] * entries[i];
        result[position] = sum;
    }
}

static void seat(tsma_program *program, int32_t position, int32_t column) {
    int32_t *place = &program->basis.column[position];
    if (*place != TSMA_SLACK)
        program->is_basic[*place] = false;
    if (column != TSMA_SLACK)
        program->is_basic[column] = true;
    *place = column;
}

void tsma_basis_extend(tsma_program *program, int32_t row) {
    tsma_basis *basis = &program->basis;
    int32_t last = basis->count++;
    double *added = tsma_inverse_row(program, last);
    memset(added, 0, (size_t)last * sizeof *added);
    for (int32_t position = 0; position < last; position++) {
        double *inverse = tsma_inverse_row(program, position);
        inverse[last] = 0;
        tsma_add_multiple(added, inverse, -program->rows[row].coefficients[basis->column[position]],
                          last);
    }
    added[last] = 1;
    basis->row[last] = (int16_t)row;
    basis->column[last] = TSMA_SLACK;
    program->dual[last] = 0;
}

void tsma_basis_replace(tsma_program *program, int32_t position, int32_t column) {
    double expressed[TSMA_MOST_BASIC] = {0};
    express(program, column, expressed);
    eliminate(program, expressed, position);
    seat(program, position, column);
}

/* The row's slack enters the basis; a row with a basic slack has no part in the others' inverse. */
void tsma_basis_shrink(tsma_program *program, int32_t position, int32_t row_position) {
    tsma_basis *basis = &program->basis;
    double slack[TSMA_MOST_BASIC] = {0};
    for (int32_t other = 0; other < basis->count; other++)
        slack[other] = tsma_inverse_row(program, other)[row_position];
    eliminate(program, slack, position);
    seat(program, position, TSMA_SLACK);
    int32_t last = --basis->count;
    memmove(tsma_inverse_row(program, position), tsma_inverse_row(program, last),
            ((size_t)last + 1) * sizeof *program->inverse);
    basis->column[position] = basis->column[last];
    for (int32_t other = 0; other < last; other++)
        tsma_inverse_row(program, other)[row_position] = tsma_inverse_row(program, other)[last];
    basis->row[row_position] = basis->row[last];
    program->dual[row_position] = program->dual[last];
}

/* Starts from the slacks, and brings each column in where its pivot is largest. */
static bool invert(tsma_program *program, const tsma_basis *wanted) {
    tsma_basis *basis = &program->basis;
    basis->count = wanted->count;
    for (int32_t position = 0; position < wanted->count; position++) {
        double *inverse = tsma_inverse_row(program, position);
        memset(inverse, 0, (size_t)wanted->count * sizeof *inverse);
        inverse[position] = 1;
        basis->row[position] = wanted->row[position];
        basis->column[position] = TSMA_SLACK;
    }
    double expressed[TSMA_MOST_BASIC] = {0};
    for (int32_t i = 0; i < wanted->count; i++) {
        express(program, wanted->column[i], expressed);
        int32_t best = -1;
        double largest = 1e-12;
        for (int32_t position = 0; position < basis->count; position++) {
            if (basis->column[position] == TSMA_SLACK && fabs(expressed[position]) > largest) {
                largest = fabs(expressed[position]);
                best = position;
            }
        }
        if (best < 0)
            return false;
        eliminate(program, expressed, best);
        seat(program, best, wanted->column[i]);
    }
    return true;
}

static void empty_basis(tsma_program *program) {
    for (int32_t position = 0; position < program->basis.count; position++)
        seat(program, position, TSMA_SLACK);
    program->basis.count = 0;
}

static void set_duals(tsma_program *program) {
    const tsma_basis *basis = &program->basis;
    memset(program->dual, 0, sizeof program->dual);
    for (int32_t position = 0; position < basis->count; position++)
        tsma_add_multiple(program->dual, tsma_inverse_row(program, position),
                          -program->cost[basis->column[position]], basis->count);
    memcpy(program->reduced, program->cost, (size_t)program->columns * sizeof *program->reduced);
    for (int32_t position = 0; position < basis->count; position++)
        tsma_add_multiple(program->reduced, program->rows[basis->row[position]].coefficients,
                          program->dual[position], program->columns);
}

void tsma_program_restore(tsma_program *program, const tsma_basis *basis, tsma_meter *meter) {
    empty_basis(program);
    if (!invert(program, basis))
        empty_basis(program);
    set_duals(program);
    for (int32_t column = 0; column < program->columns; column++)
        if (tsma_region_is_free(program->region, column) && !program->is_basic[column])
            tsma_program_move(program, column, program->reduced[column] < 0);
    int64_t count = basis->count;
    tsma_meter_spend(meter, count * count * (count + 8) + tsma_columns_work(program, count + 4));
}
