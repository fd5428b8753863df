/* The linear relaxation of a region: the least cost over x, where x is 0 in software and 1 in
 * hardware, under a few dense rows. It is solved by a dual simplex method, whose arithmetic is not
 * trusted: only tsma_program_certify() proves anything. */
#ifndef TSMA_BOUND_PROGRAM_H
#define TSMA_BOUND_PROGRAM_H

#include "base/sort.h"
#include "bound/region.h"

enum {
    TSMA_MOST_BASIC = 96,
    TSMA_SLACK = -1 /* in place of a column: the slack of the row that is joining the basis */
};

#define TSMA_TOLERANCE 1e-9

/* The rows that hold with equality, and as many columns that are not tied to 0 or 1. */
typedef struct tsma_basis {
    int32_t count;
    int32_t column[TSMA_MOST_BASIC];
    int16_t row[TSMA_MOST_BASIC];
} tsma_basis;

/* coefficients . x <= limit, for every solution in the region where the row was made. */
typedef struct tsma_row {
    double *coefficients;
    double limit, activity;
    double size; /* the sum of the magnitudes of the coefficients and the limit */
} tsma_row;

typedef struct tsma_program {
    const tsma_region *region;
    int32_t columns, row_count, most_rows, most_basic;
    int32_t resource_rows; /* they come first, and stay: no separation would bring them back */
    tsma_row *rows;
    double *cost;       /* of hardware over software, perturbed to break ties */
    double *exact_cost; /* the same, unperturbed */
    double base_cost, cost_size;

    tsma_basis basis;
    uint8_t *is_basic;
    double *inverse; /* by basic column, then basic row */
    double dual[TSMA_MOST_BASIC];
    double *x, *reduced, objective;
    double *pivot_row;
    tsma_heap breakpoints;

    /* From tsma_program_certify(): what each task adds to the bound by going to hardware, or if
     * that is negative, takes from it by going to software. */
    double *price;
} tsma_program;

typedef enum tsma_progress {
    TSMA_PIVOTED,
    TSMA_SOLVED,
    TSMA_OVER_BUDGET, /* or infeasible; the duals should prove it */
    TSMA_STUCK        /* the basis is full */
} tsma_progress;

/* program.c: the rows, and what the duals prove. */

void tsma_program_allocate(tsma_program *program, const tsma_region *region, tsma_arena *arena);
/* Leaves only the rows of the resources. */
void tsma_program_reset(tsma_program *program, tsma_meter *meter);
/* Zeroed coefficients for the next row; NULL if there is no room. */
double *tsma_program_draft(tsma_program *program);
/* Scales the draft, and keeps it if x breaks it by more than `least_excess`. */
bool tsma_program_add(tsma_program *program, double limit, double least_excess);
/* Drops the rows from `first` on that are not in the basis, but not those of the resources. */
void tsma_program_drop_loose(tsma_program *program, int32_t first);
/* A lower bound on the cost of every solution in the region. Sets the prices. */
double tsma_program_certify(tsma_program *program, tsma_meter *meter);

/* basis.c: the inverse. */

/* Returns to an earlier basis, of rows that are still there, under the region's present sides. */
void tsma_program_restore(tsma_program *program, const tsma_basis *basis, tsma_meter *meter);
/* Adds a row to the basis, with its slack as the last column. */
void tsma_basis_extend(tsma_program *program, int32_t row);
/* Puts a column in place of the one at a position. */
void tsma_basis_replace(tsma_program *program, int32_t position, int32_t column);
/* Takes out the column at one position and the row at another. */
void tsma_basis_shrink(tsma_program *program, int32_t position, int32_t row_position);

/* simplex.c */

/* Moves x to the sides that were fixed since the last call. */
void tsma_program_follow(tsma_program *program, tsma_meter *meter);
tsma_progress tsma_program_pivot(tsma_program *program, tsma_meter *meter);

static inline double *tsma_inverse_row(const tsma_program *program, int32_t position) {
    return program->inverse + (size_t)position * (size_t)program->most_basic;
}

static inline void tsma_program_move(tsma_program *program, int32_t column, double value) {
    double step = value - program->x[column];
    if (step == 0)
        return;
    program->x[column] = value;
    program->objective += step * program->cost[column];
    for (int32_t row = 0; row < program->row_count; row++)
        program->rows[row].activity += step * program->rows[row].coefficients[column];
}

static inline void tsma_add_multiple(double *restrict sum, const double *restrict terms,
                                     double factor, int32_t count) {
    for (int32_t i = 0; factor != 0 && i < count; i++)
        sum[i] += factor * terms[i];
}

/* The work of going over all columns `times` times, for a meter. */
static inline int64_t tsma_columns_work(const tsma_program *program, int64_t times) {
    return times * (10 + program->columns / (program->columns < 5000 ? 2 : 1));
}

#endif
