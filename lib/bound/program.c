#include "bound/program.h"

#include "base/random.h"

#include <math.h>

enum {
    MOST_COEFFICIENTS = 4000000,
    FEWEST_ROWS = 8,
    MOST_ROWS = 256
};

static void set_costs(tsma_program *program) {
    const tsma_problem *problem = program->region->problem;
    for (int32_t task = 0; task < program->columns; task++) {
        program->exact_cost[task] =
            (double)(problem->cost[TSMA_HW][task] - problem->cost[TSMA_SW][task]);
        program->base_cost += (double)problem->cost[TSMA_SW][task];
        program->cost_size += fabs(program->exact_cost[task]);
    }
    tsma_random random = {0};
    double typical = (1 + program->cost_size) / program->columns;
    for (int32_t task = 0; task < program->columns; task++)
        program->cost[task] =
            program->exact_cost[task] + 1e-9 * typical * (1 + tsma_random_unit(&random));
    program->cost_size += program->base_cost;
}

void tsma_program_allocate(tsma_program *program, const tsma_region *region, tsma_arena *arena) {
    int32_t columns = region->problem->task_count;
    int64_t rows = tsma_min(4 * (int64_t)columns + region->problem->limit_count,
                            tsma_min(MOST_COEFFICIENTS / columns, MOST_ROWS));
    *program = (tsma_program){.region = region,
                              .columns = columns,
                              .most_rows = (int32_t)tsma_max(rows, FEWEST_ROWS),
                              .most_basic = (int32_t)tsma_min(columns + 1, TSMA_MOST_BASIC)};
    double *coefficients =
        tsma_arena_take(arena, (size_t)program->most_rows * (size_t)columns, sizeof *coefficients);
    TSMA_TAKE(arena, program->rows, program->most_rows);
    TSMA_TAKE(arena, program->cost, columns);
    TSMA_TAKE(arena, program->exact_cost, columns);
    TSMA_TAKE(arena, program->is_basic, columns);
    TSMA_TAKE(arena, program->inverse, program->most_basic * program->most_basic);
    TSMA_TAKE(arena, program->x, columns);
    TSMA_TAKE(arena, program->reduced, columns);
    TSMA_TAKE(arena, program->pivot_row, columns);
    TSMA_TAKE(arena, program->breakpoints.items, columns);
    TSMA_TAKE(arena, program->price, columns);
    if (arena->failed)
        return;
    for (int32_t row = 0; row < program->most_rows; row++)
        program->rows[row].coefficients = coefficients + (size_t)row * (size_t)columns;
    set_costs(program);
}

void tsma_program_reset(tsma_program *program, tsma_meter *meter) {
    static const tsma_basis empty = {0};
    const tsma_problem *problem = program->region->problem;
    program->row_count = 0;
    program->objective = program->base_cost;
    memset(program->x, 0, (size_t)program->columns * sizeof *program->x);
    tsma_program_restore(program, &empty, meter);
    for (int32_t limit = 0; limit < problem->limit_count && limit < program->most_rows / 2;
         limit++) {
        double *coefficients = tsma_program_draft(program);
        for (int32_t task = 0; task < program->columns; task++)
            coefficients[task] = (double)problem->limits[limit].use[task];
        tsma_program_add(program, (double)tsma_region_capacity(program->region, limit), -INFINITY);
        tsma_meter_spend(meter, tsma_columns_work(program, 8));
    }
    program->resource_rows = program->row_count;
}

double *tsma_program_draft(tsma_program *program) {
    if (program->row_count == program->most_rows)
        return NULL;
    double *coefficients = program->rows[program->row_count].coefficients;
    return memset(coefficients, 0, (size_t)program->columns * sizeof *coefficients);
}

bool tsma_program_add(tsma_program *program, double limit, double least_excess) {
    tsma_row *row = &program->rows[program->row_count];
    double activity = 0, size = 0, largest = 1;
    for (int32_t column = 0; column < program->columns; column++) {
        double coefficient = row->coefficients[column];
        activity += coefficient * program->x[column];
        size += fabs(coefficient);
        largest = fabs(coefficient) > largest ? fabs(coefficient) : largest;
    }
    int exponent = 0;
    (void)frexp(largest, &exponent);
    double scale = ldexp(1, -exponent); /* a power of two, so nothing is rounded */
    if ((activity - limit) * scale <= least_excess)
        return false;
    for (int32_t column = 0; column < program->columns; column++)
        row->coefficients[column] *= scale;
    *row = (tsma_row){row->coefficients, limit * scale, activity * scale,
                      (size + fabs(limit)) * scale};
    program->row_count++;
    return true;
}

void tsma_program_drop_loose(tsma_program *program, int32_t first) {
    tsma_basis *basis = &program->basis;
    int32_t kept = first > program->resource_rows ? first : program->resource_rows;
    for (int32_t row = kept; row < program->row_count; row++) {
        int32_t position = 0;
        while (position < basis->count && basis->row[position] != row)
            position++;
        if (position == basis->count)
            continue;
        tsma_row moved = program->rows[row];
        program->rows[row] = program->rows[kept];
        program->rows[kept] = moved;
        basis->row[position] = (int16_t)kept++;
    }
    program->row_count = kept;
}

/* Lagrange's bound holds for any multipliers that are not negative. No number in it passes through
 * more than `operations` roundings, and the magnitudes of all its terms sum to `size` at most. */
double tsma_program_certify(tsma_program *program, tsma_meter *meter) {
    const tsma_basis *basis = &program->basis;
    double bound = program->base_cost, size = program->cost_size;
    memcpy(program->price, program->exact_cost, (size_t)program->columns * sizeof *program->price);
    for (int32_t position = 0; position < basis->count; position++) {
        const tsma_row *row = &program->rows[basis->row[position]];
        double dual = program->dual[position];
        if (!(dual > 0 && dual < 1e100))
            continue;
        tsma_add_multiple(program->price, row->coefficients, dual, program->columns);
        bound -= dual * row->limit;
        size += dual * row->size;
    }
    for (int32_t column = 0; column < program->columns; column++) {
        int side = program->region->side[column];
        double price = program->price[column];
        bool counts = (side == TSMA_HW) | ((side == TSMA_SIDE_ANY) & (price < 0));
        bound += price * counts;
    }
    tsma_meter_spend(meter, tsma_columns_work(program, basis->count + 5));
    double operations = program->columns + 2.0 * basis->count + 8;
    return bound - operations * 0x1p-51 * size;
}
