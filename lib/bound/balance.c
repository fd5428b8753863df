#include "bound/balance.h"

void tsma_balance_allocate(tsma_balance *balance, const tsma_program *program, tsma_arena *arena) {
    const tsma_problem *problem = program->region->problem;
    *balance = (tsma_balance){.program = program};
    if (problem->comm != TSMA_COMM_CROSSING)
        return;
    TSMA_TAKE(arena, balance->share, problem->arc_count);
    TSMA_TAKE(arena, balance->load, problem->task_count);
    TSMA_TAKE(arena, balance->extra, problem->task_count);
    TSMA_TAKE(arena, balance->worth, problem->task_count);
    TSMA_TAKE(arena, balance->counts, problem->task_count);
    double least = 1e-6 * (1 + program->cost_size) / problem->task_count;
    for (int32_t task = 0; task < problem->task_count && !arena->failed; task++)
        balance->worth[task] =
            program->exact_cost[task] > least ? program->exact_cost[task] : least;
}

/* A fixed task settles the share: the estimate is then exact. */
static double best_share(const tsma_balance *balance, int32_t from, int32_t index) {
    const tsma_region *region = balance->program->region;
    const tsma_link *link = &region->problem->successors.links[index];
    int32_t to = link->task;
    double most = (double)(link->near * balance->counts[from]);
    double least = (double)(-link->far * balance->counts[to]);
    if (region->side[from] == TSMA_SW || region->side[to] == TSMA_HW)
        return most;
    if (region->side[from] == TSMA_HW || region->side[to] == TSMA_SW)
        return least;
    const double *worth = balance->worth;
    double imbalance = (balance->load[to] + balance->extra[to]) * worth[from] -
                       (balance->load[from] + balance->extra[from]) * worth[to];
    double share = balance->share[index] + imbalance / (worth[from] + worth[to]);
    return share < least ? least : share < most ? share : most;
}

void tsma_balance_shares(tsma_balance *balance, int sweeps, tsma_meter *meter) {
    const tsma_problem *problem = balance->program->region->problem;
    const tsma_adjacency *out = &problem->successors;
    /* The first sweep is never left out, since it brings every share into its range. */
    for (int sweep = 0; sweep == 0 || (sweep < sweeps && !meter->interrupted); sweep++) {
        for (int32_t from = 0; from < problem->task_count; from++) {
            for (int32_t i = out->first[from]; i < out->first[from + 1]; i++) {
                double share = best_share(balance, from, i), change = share - balance->share[i];
                balance->share[i] = share;
                balance->extra[from] += change;
                balance->extra[out->links[i].task] -= change;
            }
        }
        tsma_meter_spend(meter, tsma_pass_work(problem));
    }
}
