/* Depth-first branch and bound on the sides. One round looks for every solution whose objective is
 * at most a target, and lowers the target under each that it finds. */
#ifndef TSMA_BOUND_TREE_H
#define TSMA_BOUND_TREE_H

#include "bound/branching.h"
#include "bound/chains.h"
#include "bound/trial.h"

typedef enum tsma_phase {
    /* What the present node needs next. */
    TSMA_NARROW,
    TSMA_PIVOT,
    TSMA_SEPARATE,
    TSMA_ROUND,
    TSMA_SCHEDULE,
    TSMA_BACKTRACK,
    /* How the round ended. */
    TSMA_EXHAUSTED, /* no solution is within the target as it now stands */
    TSMA_ROOT_OPEN, /* the root would have to branch, and may not */
    TSMA_TOO_HARD   /* the tree grew too deep, or a schedule stayed undecided */
} tsma_phase;

/* A node that has branched, with what it takes to return to it. */
typedef struct tsma_level {
    tsma_branch branch;
    bool on_second;
    int32_t trail_count, row_count;
    tsma_basis basis;
} tsma_level;

typedef struct tsma_tree {
    tsma_region region;
    tsma_program program;
    tsma_segments segments;
    tsma_chains chains;
    tsma_trial trial;
    tsma_branching branching;
    tsma_level *levels;
    int32_t depth, most_depth;

    tsma_phase phase;
    bool may_branch;
    int64_t schedule_allowance; /* the work after which a partition stays undecided */
    bool met_undecided;
    double root_cost; /* no solution within the target costs less */

    /* The present node. */
    double cost, reviewed_cost; /* its bound now, and some separations ago */
    int32_t pivots, separations, narrowed_at;
    bool relaxation_failed;

    int64_t work, scan_work; /* in all rounds; the part spent on scans of all segments */
    uint8_t *rounded, *suggestion;
    bool has_suggestion;
} tsma_tree;

/* The tree must not move afterwards. */
void tsma_tree_allocate(tsma_tree *tree, const tsma_problem *problem, tsma_arena *arena);
void tsma_tree_start(tsma_tree *tree, bool relaxed, tsma_ticks target, bool may_branch,
                     tsma_meter *meter);
void tsma_tree_step(tsma_tree *tree, tsma_meter *meter);
/* At any time. A target that is no lower than the present one is ignored. */
void tsma_tree_lower_target(tsma_tree *tree, tsma_ticks target);

/* The region's limit on the objective. */
static inline tsma_ticks tsma_tree_target(const tsma_tree *tree) {
    return tree->region.problem->goal == TSMA_LEAST_COST ? tree->region.budget
                                                         : tree->region.deadline;
}

#endif
