/* One step of the dual simplex method, with the ratio test that flips columns between 0 and 1 for
 * as long as the bound still rises. With a single row that solves the knapsack in one step. */
#include "bound/program.h"

#include <math.h>

#define LEAST_PIVOT 1e-8

/* The basic column that has to leave. `sign` is 1 if it is below its range and -1 if above. */
typedef struct leaver {
    int32_t position;
    double sign, excess;
} leaver;

void tsma_program_follow(tsma_program *program, tsma_meter *meter) {
    const uint8_t *side = program->region->side;
    for (int32_t column = 0; column < program->columns; column++)
        if (side[column] != TSMA_SIDE_ANY && !program->is_basic[column])
            tsma_program_move(program, column, side[column]);
    tsma_meter_spend(meter, tsma_columns_work(program, 4));
}

/* Moves the basic columns so that the basic rows hold with equality. */
static void settle(tsma_program *program) {
    const tsma_basis *basis = &program->basis;
    int32_t count = basis->count;
    double room[TSMA_MOST_BASIC];
    for (int32_t i = 0; i < count; i++)
        room[i] = program->rows[basis->row[i]].limit - program->rows[basis->row[i]].activity;
    for (int32_t position = 0; position < count; position++) {
        const double *inverse = tsma_inverse_row(program, position);
        double value = program->x[basis->column[position]];
        for (int32_t i = 0; i < count; i++)
            value += inverse[i] * room[i];
        tsma_program_move(program, basis->column[position], value);
    }
}

/* The steepest edge; the position is -1 if every column is in its range. */
static leaver worst_column(const tsma_program *program) {
    leaver worst = {-1, 0, 0};
    double steepest = 0;
    for (int32_t position = 0; position < program->basis.count; position++) {
        int32_t column = program->basis.column[position];
        int side = program->region->side[column];
        double below = (side == TSMA_HW) - program->x[column];
        double excess = below > 0 ? below : program->x[column] - (side != TSMA_SW), norm = 0;
        if (excess <= 100 * TSMA_TOLERANCE)
            continue;
        const double *inverse = tsma_inverse_row(program, position);
        for (int32_t i = 0; i < program->basis.count; i++)
            norm += inverse[i] * inverse[i];
        if (excess * excess > steepest * norm) {
            steepest = excess * excess / norm;
            worst = (leaver){position, below > 0 ? 1 : -1, excess};
        }
    }
    return worst;
}

/* The row that x breaks by most, or -1. */
static int32_t worst_row(const tsma_program *program) {
    int32_t worst = -1;
    double most = 100 * TSMA_TOLERANCE;
    for (int32_t row = 0; row < program->row_count; row++) {
        double excess = program->rows[row].activity - program->rows[row].limit;
        if (excess > most) {
            most = excess;
            worst = row;
        }
    }
    return worst;
}

/* The basic row whose dual falls to 0 first, or -1; `step` is how far that is. */
static int32_t first_loose_row(const tsma_program *program, leaver out, double *step) {
    const double *inverse = tsma_inverse_row(program, out.position);
    int32_t first = -1;
    *step = INFINITY;
    for (int32_t i = 0; i < program->basis.count; i++) {
        double fall = -out.sign * inverse[i], dual = program->dual[i] > 0 ? program->dual[i] : 0;
        if (fall > LEAST_PIVOT && dual / fall < *step) {
            *step = dual / fall;
            first = i;
        }
    }
    return first;
}

/* Sets the pivot row, and collects the steps under `most` at which a reduced cost changes sign. */
static void find_breakpoints(tsma_program *program, leaver out, double most) {
    const double *inverse = tsma_inverse_row(program, out.position);
    memset(program->pivot_row, 0, (size_t)program->columns * sizeof *program->pivot_row);
    for (int32_t i = 0; i < program->basis.count; i++)
        tsma_add_multiple(program->pivot_row, program->rows[program->basis.row[i]].coefficients,
                          out.sign * inverse[i], program->columns);
    program->breakpoints.count = 0;
    for (int32_t column = 0; column < program->columns; column++) {
        if (!tsma_region_is_free(program->region, column) || program->is_basic[column])
            continue;
        double direction = 2 * program->x[column] - 1;
        double rate = direction * program->pivot_row[column];
        double distance = -direction * program->reduced[column];
        if (rate > LEAST_PIVOT && distance < most * rate)
            tsma_heap_push(&program->breakpoints, tsma_key_of(distance > 0 ? distance / rate : 0),
                           column);
    }
}

/* Flips columns while that leaves some of the excess. Returns the column that enters, or -1. */
static int32_t pass_breakpoints(tsma_program *program, leaver *out, double *step,
                                tsma_meter *meter) {
    while (program->breakpoints.count > 0) {
        int32_t column = tsma_heap_pop(&program->breakpoints).index;
        double rate = fabs(program->pivot_row[column]);
        *step = fabs(program->reduced[column]) / rate;
        if (rate >= out->excess - TSMA_TOLERANCE)
            return column;
        out->excess -= rate;
        tsma_program_move(program, column, 1 - program->x[column]);
        tsma_meter_spend(meter, (program->columns < 5000 ? 40 : 150) + 2 * program->row_count);
    }
    return -1;
}

static void move_duals(tsma_program *program, leaver out, double step) {
    tsma_add_multiple(program->dual, tsma_inverse_row(program, out.position), out.sign * step,
                      program->basis.count);
    tsma_add_multiple(program->reduced, program->pivot_row, step, program->columns);
}

static tsma_progress exchange(tsma_program *program, leaver out, tsma_meter *meter) {
    double loose_step = 0, step = 0;
    int32_t loose = first_loose_row(program, out, &loose_step);
    find_breakpoints(program, out, loose_step);
    tsma_meter_spend(meter, tsma_columns_work(program, program->basis.count + 5) +
                                20 * (int64_t)program->breakpoints.count);
    int32_t entering = pass_breakpoints(program, &out, &step, meter);
    if (entering < 0 && loose < 0) {
        /* The bound rises without end along this ray: go far enough to pass any budget. */
        move_duals(program, out, 2 * step + 4 * (1 + program->cost_size) / out.excess);
        return TSMA_OVER_BUDGET;
    }
    move_duals(program, out, entering < 0 ? loose_step : step);
    int32_t leaving = program->basis.column[out.position];
    if (leaving != TSMA_SLACK) {
        int side = program->region->side[leaving];
        tsma_program_move(program, leaving, side == TSMA_SIDE_ANY ? out.sign < 0 : side);
    }
    if (entering < 0)
        tsma_basis_shrink(program, out.position, loose);
    else
        tsma_basis_replace(program, out.position, entering);
    return TSMA_PIVOTED;
}

tsma_progress tsma_program_pivot(tsma_program *program, tsma_meter *meter) {
    int64_t count = program->basis.count;
    settle(program);
    tsma_meter_spend(meter, 50 + count * (3 * count + program->row_count));
    if (program->objective > (double)program->region->budget + 1e-8 * (1 + program->cost_size))
        return TSMA_OVER_BUDGET;
    leaver out = worst_column(program);
    if (out.position < 0) {
        int32_t row = worst_row(program);
        if (row < 0)
            return TSMA_SOLVED;
        if (count == program->most_basic)
            return TSMA_STUCK;
        out = (leaver){(int32_t)count, 1, program->rows[row].activity - program->rows[row].limit};
        tsma_basis_extend(program, row);
    }
    return exchange(program, out, meter);
}
