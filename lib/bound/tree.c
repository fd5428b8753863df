#include "bound/tree.h"

#include <math.h>

enum {
    MOST_DEPTH = 4096,
    MOST_PIVOTS = 1000, /* between two separations; only cycling gets there */
    ROOT_SEPARATIONS = 400,
    SEPARATIONS_PER_REVIEW = 12,
    GAP_PARTS = 100,
    NODE_SEPARATIONS = 3,
    SCAN_SHARE = 12 /* scans of all segments take one part in so many of the work */
};

void tsma_tree_allocate(tsma_tree *tree, const tsma_problem *problem, tsma_arena *arena) {
    tsma_region_allocate(&tree->region, problem, arena);
    tsma_program_allocate(&tree->program, &tree->region, arena);
    tsma_segments_allocate(&tree->segments, problem, arena);
    tsma_chains_allocate(&tree->chains, &tree->program, &tree->segments, arena);
    tsma_trial_allocate(&tree->trial, problem, arena);
    tsma_branching_allocate(&tree->branching, problem, arena);
    tree->most_depth = (int32_t)tsma_min(problem->task_count, MOST_DEPTH);
    TSMA_TAKE(arena, tree->levels, tree->most_depth);
    TSMA_TAKE(arena, tree->rounded, problem->task_count);
    TSMA_TAKE(arena, tree->suggestion, problem->task_count);
}

void tsma_tree_lower_target(tsma_tree *tree, tsma_ticks target) {
    if (target >= tsma_tree_target(tree))
        return;
    if (tree->region.problem->goal == TSMA_LEAST_COST) {
        tree->region.budget = target;
        return;
    }
    tree->region.deadline = target;
    /* No row may be made from the tails as they were measured. */
    if (tree->phase == TSMA_PIVOT || tree->phase == TSMA_SEPARATE)
        tree->phase = TSMA_NARROW;
}

static tsma_phase open_node(tsma_tree *tree) {
    tree->pivots = tree->separations = 0;
    tree->relaxation_failed = false;
    tree->cost = 0;
    return TSMA_NARROW;
}

void tsma_tree_start(tsma_tree *tree, bool relaxed, tsma_ticks target, bool may_branch,
                     tsma_meter *meter) {
    tsma_region_reset(&tree->region, relaxed);
    tsma_tree_lower_target(tree, target);
    tsma_program_reset(&tree->program, meter);
    tree->depth = 0;
    tree->may_branch = may_branch;
    tree->met_undecided = false;
    tree->root_cost = 0;
    tree->phase = open_node(tree);
}

static tsma_phase narrow(tsma_tree *tree, tsma_meter *meter) {
    if (!tsma_region_narrow(&tree->region, meter))
        return TSMA_BACKTRACK;
    tree->narrowed_at = tree->region.trail_count;
    if (tree->region.free_count == 0 || tree->relaxation_failed)
        return TSMA_ROUND;
    tsma_program_follow(&tree->program, meter);
    return TSMA_PIVOT;
}

/* A task whose other side would lift the bound over the budget keeps the side that it prefers. */
static void fix_by_price(tsma_tree *tree, double cost) {
    double room = (double)tree->region.budget - cost;
    for (int32_t task = 0; task < tree->program.columns; task++) {
        double price = tree->program.price[task];
        if (tsma_region_is_free(&tree->region, task) && fabs(price) > room)
            tsma_region_fix(&tree->region, task, price < 0);
    }
}

static tsma_phase pivot(tsma_tree *tree, tsma_meter *meter) {
    tsma_progress progress = tsma_program_pivot(&tree->program, meter);
    if (progress == TSMA_PIVOTED && ++tree->pivots < MOST_PIVOTS)
        return TSMA_PIVOT;
    double cost = tsma_program_certify(&tree->program, meter);
    tree->cost = cost > tree->cost ? cost : tree->cost;
    if (tree->depth == 0)
        tree->root_cost = tree->cost;
    if (cost > (double)tree->region.budget)
        return TSMA_BACKTRACK;
    fix_by_price(tree, cost);
    if (progress == TSMA_SOLVED)
        return TSMA_SEPARATE;
    if (progress != TSMA_STUCK) {
        /* Rounding has misled the simplex method, so its basis is of no more use. */
        static const tsma_basis empty = {0};
        tsma_program_restore(&tree->program, &empty, meter);
    }
    tree->relaxation_failed = true;
    return TSMA_NARROW;
}

static bool scan(tsma_tree *tree, tsma_meter *meter) {
    int64_t before = meter->spent;
    bool added = tsma_chains_separate(&tree->chains, TSMA_ALL_SEGMENTS, meter);
    tree->scan_work += meter->spent - before;
    return added;
}

static bool add_rows(tsma_tree *tree, tsma_meter *meter) {
    tsma_program *program = &tree->program;
    if (program->row_count + TSMA_MOST_ROWS_AT_ONCE > program->most_rows)
        tsma_program_drop_loose(program,
                                tree->depth > 0 ? tree->levels[tree->depth - 1].row_count : 0);
    bool has_segments = tree->segments.count > 0;
    bool scan_is_due = has_segments && tree->scan_work * SCAN_SHARE <= tree->work;
    if (scan_is_due && tree->depth == 0)
        return scan(tree, meter);
    if (tsma_chains_separate(&tree->chains, TSMA_USED_SEGMENTS, meter))
        return true;
    return (scan_is_due || (has_segments && tree->depth == 0)) && !meter->interrupted &&
           scan(tree, meter);
}

/* The root goes on for as long as each few separations close a part of its gap. */
static bool is_worth_separating(tsma_tree *tree) {
    int32_t done = tree->separations++;
    if (tree->depth > 0)
        return done < NODE_SEPARATIONS;
    if (done % SEPARATIONS_PER_REVIEW == 0 && done < ROOT_SEPARATIONS) {
        double gap = (double)tree->region.budget - tree->cost;
        if (done > 0 && (tree->cost - tree->reviewed_cost) * GAP_PARTS < gap)
            tree->separations = ROOT_SEPARATIONS + 1;
        tree->reviewed_cost = tree->cost;
    }
    return tree->separations <= ROOT_SEPARATIONS;
}

static tsma_phase separate(tsma_tree *tree, tsma_meter *meter) {
    int32_t newly_fixed = tree->region.trail_count - tree->narrowed_at;
    tree->pivots = 0;
    if (newly_fixed > tree->region.free_count / 4)
        return TSMA_NARROW;
    if (is_worth_separating(tree) && add_rows(tree, meter))
        return TSMA_PIVOT;
    return newly_fixed > 0 && tree->depth == 0 ? TSMA_NARROW : TSMA_ROUND;
}

static tsma_phase descend(tsma_tree *tree, int side) {
    tsma_region_fix(&tree->region, tree->levels[tree->depth - 1].branch.task, side);
    return open_node(tree);
}

/* Tells the branching rule what the last branch did for the bound. */
static void learn(tsma_tree *tree, double cost) {
    if (tree->depth == 0)
        return;
    tsma_level *level = &tree->levels[tree->depth - 1];
    tsma_branching_learn(&tree->branching, &level->branch, level->branch.side ^ level->on_second,
                         cost);
}

static tsma_phase branch(tsma_tree *tree, tsma_meter *meter) {
    if (!tree->may_branch)
        return TSMA_ROOT_OPEN;
    if (tree->depth == tree->most_depth)
        return TSMA_TOO_HARD;
    learn(tree, tree->cost);
    tsma_program *program = &tree->program;
    if (tree->depth > 0)
        tsma_program_drop_loose(program, tree->levels[tree->depth - 1].row_count);
    else if (program->row_count > program->most_rows / 4)
        tsma_program_drop_loose(program, 0);
    tsma_level *level = &tree->levels[tree->depth++];
    *level = (tsma_level){tsma_branching_choose(&tree->branching, program, tree->cost, meter),
                          false, tree->region.trail_count, program->row_count, program->basis};
    return descend(tree, level->branch.side);
}

/* Split tasks go to the side that keeps the constraint: the deadline, or else the budget. True if
 * none was split. */
static bool round_sides(tsma_tree *tree) {
    const tsma_program *program = &tree->program;
    bool whole = true, least_cost = tree->region.problem->goal == TSMA_LEAST_COST;
    for (int32_t task = 0; task < program->columns; task++) {
        int side = tree->region.side[task];
        if (side == TSMA_SIDE_ANY) {
            bool split = tsma_is_split(program->x[task]);
            side = split ? least_cost || program->exact_cost[task] < 0 : program->x[task] > 0.5;
            whole &= !split;
        }
        tree->rounded[task] = (uint8_t)side;
    }
    return whole;
}

static tsma_phase round_off(tsma_tree *tree, tsma_meter *meter) {
    bool whole = round_sides(tree);
    tsma_meter_spend(meter, tsma_columns_work(&tree->program, 4));
    if (whole || !tree->has_suggestion) {
        memcpy(tree->suggestion, tree->rounded, (size_t)tree->program.columns);
        tree->has_suggestion = true;
    }
    if (!whole)
        return branch(tree, meter);
    tsma_trial_start(&tree->trial, tree->rounded, &tree->region, meter);
    return TSMA_SCHEDULE;
}

/* An undecided partition may be feasible, so the round can prove nothing at its cost or above. */
static tsma_phase leave_undecided(tsma_tree *tree) {
    tree->met_undecided = true;
    if (tree->region.problem->goal != TSMA_LEAST_COST)
        return TSMA_TOO_HARD;
    tsma_tree_lower_target(tree, tree->trial.region.cost - 1);
    return TSMA_BACKTRACK;
}

static tsma_phase schedule(tsma_tree *tree, tsma_meter *meter) {
    tsma_trial *trial = &tree->trial;
    bool is_leaf = tree->region.free_count == 0;
    if (trial->answer == TSMA_UNDECIDED && tree->may_branch &&
        trial->work < tree->schedule_allowance) {
        tsma_trial_step(trial, meter);
        return TSMA_SCHEDULE;
    }
    if (trial->answer == TSMA_SCHEDULED) {
        tsma_tree_lower_target(tree, (tsma_ticks)trial->candidate.measure.objective - 1);
        return TSMA_NARROW;
    }
    if (is_leaf && trial->answer == TSMA_UNSCHEDULABLE)
        return TSMA_BACKTRACK;
    return is_leaf && tree->may_branch ? leave_undecided(tree) : branch(tree, meter);
}

static tsma_phase backtrack(tsma_tree *tree, tsma_meter *meter) {
    learn(tree, (double)tree->region.budget + 1);
    while (tree->depth > 0 && tree->levels[tree->depth - 1].on_second)
        tree->depth--;
    if (tree->depth == 0)
        return TSMA_EXHAUSTED;
    tsma_level *level = &tree->levels[tree->depth - 1];
    level->on_second = true;
    tsma_region_undo(&tree->region, level->trail_count);
    tree->program.row_count = level->row_count;
    tsma_program_restore(&tree->program, &level->basis, meter);
    return descend(tree, !level->branch.side);
}

void tsma_tree_step(tsma_tree *tree, tsma_meter *meter) {
    static tsma_phase (*const steps[])(tsma_tree *, tsma_meter *) = {
        [TSMA_NARROW] = narrow,   [TSMA_PIVOT] = pivot,       [TSMA_SEPARATE] = separate,
        [TSMA_ROUND] = round_off, [TSMA_SCHEDULE] = schedule, [TSMA_BACKTRACK] = backtrack};
    int64_t before = meter->spent;
    tree->phase = steps[tree->phase](tree, meter);
    tsma_meter_spend(meter, 10);
    tree->work += meter->spent - before;
}
