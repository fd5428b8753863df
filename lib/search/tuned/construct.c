/* First solutions: the tasks that gain most for their time go to software, as many as work out. */
#include "search/tuned/room.h"

#include <math.h>

static tsma_ticks link_total(const tsma_adjacency *adjacency, int32_t task) {
    tsma_ticks total = 0;
    for (int32_t i = adjacency->first[task]; i < adjacency->first[task + 1]; i++)
        total += adjacency->links[i].near;
    return total;
}

/* A task takes its whole software time from a CPU, but adds only the difference to a path.
 * `path_share` is how much the second view counts, and `crossing_share` how many of its arcs are
 * expected to cross. */
static void rank_tasks(tsma_job *job, double path_share, double crossing_share, double blur) {
    const tsma_problem *problem = job->problem;
    tsma_room *room = job->room;
    for (int32_t task = 0; task < problem->task_count; task++) {
        double weight = (double)problem->time[TSMA_SIDE_SOFTWARE][task] -
                        path_share * (double)problem->time[TSMA_SIDE_HARDWARE][task];
        if (problem->comm == TSMA_COMM_CROSSING)
            weight += crossing_share * (double)(link_total(&problem->predecessors, task) +
                                                link_total(&problem->successors, task));
        if (blur > 0)
            weight *= 1 + blur * (2 * tsma_random_unit(&job->random) - 1);
        room->weight[task] = (tsma_ticks)weight;
    }
    tsma_prices_rank(&room->walk.prices, problem, job->fixed, room->weight);
    tsma_meter_spend(&job->meter, 100 * (int64_t)problem->task_count);
}

static void take_first(const tsma_job *job, int32_t count, uint8_t *side) {
    const tsma_prices *prices = &((const tsma_room *)job->room)->walk.prices;
    for (int32_t task = 0; task < job->problem->task_count; task++)
        side[task] =
            job->fixed[task] == TSMA_SIDE_SOFTWARE ? TSMA_SIDE_SOFTWARE : TSMA_SIDE_HARDWARE;
    for (int32_t rank = 0; rank < count; rank++)
        side[prices->ranked[rank].index] = TSMA_SIDE_SOFTWARE;
}

/* How many tasks of the ranking fill the CPUs. */
static int32_t count_within(const tsma_job *job, tsma_ticks deadline) {
    const tsma_problem *problem = job->problem;
    const tsma_room *room = job->room;
    const tsma_prices *prices = &room->walk.prices;
    const tsma_ticks *time =
        problem->comm == TSMA_COMM_CROSSING ? room->weight : problem->time[TSMA_SIDE_SOFTWARE];
    double left = (double)deadline * problem->cpus;
    for (int32_t task = 0; task < problem->task_count; task++)
        left -= job->fixed[task] == TSMA_SIDE_SOFTWARE ? (double)time[task] : 0;
    int32_t count = 0;
    while (count < prices->ranked_count && (left -= (double)time[prices->ranked[count].index]) >= 0)
        count++;
    return count;
}

/* How many tasks of the ranking bring the cost and the resources within their limits. */
static int32_t count_needed(const tsma_job *job, uint8_t *side) {
    const tsma_problem *problem = job->problem;
    int32_t low = 0, high = ((const tsma_room *)job->room)->walk.prices.ranked_count;
    while (low < high) {
        int32_t middle = low + (high - low) / 2;
        take_first(job, middle, side);
        if (tsma_measure_sides(problem, side, 0, 0).violation == 0)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Makes a draft, and keeps it if it is the best. Returns its cost. */
static tsma_ticks try_count(tsma_job *job, int32_t count, tsma_ticks deadline,
                            tsma_solution *best) {
    tsma_room *room = job->room;
    tsma_solution *draft = &room->draft;
    take_first(job, count, draft->side);
    tsma_dispatch(job, draft, deadline);
    /* Communication can make a draft late after all; then it aims that much earlier. */
    tsma_ticks aim = deadline;
    for (int tries = 0; tries < 3 && job->problem->comm != TSMA_COMM_SHARED &&
                        draft->measure.makespan > deadline && !job->meter.interrupted;
         tries++) {
        aim -= tries * (draft->measure.makespan - deadline);
        tsma_dispatch(job, draft, aim);
    }
    tsma_job_consider(job, draft);
    if (tsma_measure_better(&draft->measure, &best->measure))
        tsma_solution_copy(best, draft, job->problem);
    return draft->measure.cost;
}

/* With too many tasks, early poor ones crowd out late good ones; with too few, the CPUs idle. */
static void search_counts(tsma_job *job, tsma_ticks deadline, int tries, tsma_solution *best) {
    const tsma_room *room = job->room;
    const tsma_prices *prices = &room->walk.prices;
    int32_t count = count_within(job, deadline), most = prices->ranked_count;
    tsma_ticks least = try_count(job, count, deadline, best);
    /* The first step is as many tasks as did not fit. */
    int32_t step = -1;
    for (int32_t rank = 0; rank < count; rank++)
        step -= room->draft.side[prices->ranked[rank].index] == TSMA_SIDE_HARDWARE;
    for (; tries > 0 && !job->meter.interrupted; tries--) {
        int32_t next = (int32_t)tsma_min(tsma_max(count + step, 0), most);
        tsma_ticks cost = try_count(job, next, deadline, best);
        if (cost < least) {
            least = cost;
            count = next;
        } else if (step / 2 == 0) {
            return;
        } else {
            step = step < 0 ? -step / 2 : -step * 3 / 4;
        }
    }
}

static void search_deadlines(tsma_job *job, int tries, tsma_solution *best) {
    tsma_room *room = job->room;
    int32_t needed = count_needed(job, room->draft.side);
    try_count(job, needed, tsma_min(job->problem->deadline, job->problem->horizon), best);
    tsma_ticks low = 0, high = room->draft.measure.makespan;
    for (; tries > 0 && low < high && !job->meter.interrupted; tries--) {
        tsma_ticks deadline = low ? low + (high - low) / 2 : high - (high + 3) / 4;
        try_count(job, count_within(job, deadline), deadline, best);
        if (room->draft.measure.violation == 0 && room->draft.measure.makespan <= deadline)
            high = room->draft.measure.makespan;
        else
            low = deadline + 1;
    }
}

void tsma_construct(tsma_job *job, bool varied, tsma_solution *solution) {
    const tsma_problem *problem = job->problem;
    tsma_room *room = job->room;
    tsma_random *random = &job->random;
    double luck = varied ? tsma_random_unit(random) : 0;
    for (int32_t i = 0; i < problem->limit_count; i++)
        room->walk.prices.resource[i] = ldexp(tsma_fair_price(problem, &problem->limits[i]),
                                              varied ? tsma_random_below(random, 10) - 5 : -10);
    double crossing_share = varied ? tsma_random_unit(random) : 0.5;
    double path_share = varied && tsma_random_chance(random, 0.3) ? tsma_random_unit(random) : 0;
    double blur = luck * luck * fmin(0.3, 30.0 / problem->task_count);
    rank_tasks(job, path_share, crossing_share, job->scorer.hooks->fitness && varied ? 1 : blur);
    solution->measure.violation = INFINITY;
    int tries = problem->task_count > 1000 ? 8 : 2;
    if (problem->goal == TSMA_LEAST_MAKESPAN)
        search_deadlines(job, 2 * tries, solution);
    else
        search_counts(job, tsma_working_deadline(job), tries, solution);
}
