/* Writes a chain's length as a linear function that is nowhere above it on the region's solutions,
 * and as high as it can be at x. */
#include "bound/chains.h"
#include "bound/knapsack.h"

#include <math.h>

#define LEAST_EXCESS 1e-5

enum {
    SWEEPS = 4 /* for each row; the balance gets better from row to row */
};

static const tsma_region *region_of(const tsma_chains *chains) {
    return chains->program->region;
}

static bool has_crossings(const tsma_chains *chains) {
    return region_of(chains)->problem->comm == TSMA_COMM_CROSSING;
}

static bool begin_row(tsma_chains *chains, tsma_balance *balance) {
    chains->balance = balance;
    if (balance)
        memset(balance->counts, false, (size_t)chains->program->columns);
    chains->row = tsma_program_draft(chains->program);
    chains->constant = chains->magnitude = chains->terms = 0;
    return chains->row != NULL;
}

static void add_constant(tsma_chains *chains, double value) {
    chains->constant += value;
    chains->magnitude += fabs(value);
    chains->terms++;
}

static void add_term(tsma_chains *chains, int32_t task, double coefficient) {
    chains->row[task] += coefficient;
    chains->magnitude += fabs(coefficient);
    chains->terms++;
}

static void add_difference(tsma_chains *chains, int32_t from, int32_t to, double factor) {
    add_term(chains, to, factor);
    add_term(chains, from, -factor);
}

static void add_shares(tsma_chains *chains, tsma_meter *meter) {
    const tsma_problem *problem = region_of(chains)->problem;
    const tsma_adjacency *out = &problem->successors;
    tsma_balance *balance = chains->balance;
    double per_cpu = 1.0 / problem->cpus;
    for (int32_t task = 0; task < problem->task_count; task++)
        balance->load[task] = -chains->row[task] * problem->cpus;
    tsma_balance_shares(balance, SWEEPS, meter);
    for (int32_t task = 0; task < problem->task_count; task++)
        for (int32_t i = out->first[task]; i < out->first[task + 1]; i++)
            add_difference(chains, task, out->links[i].task, per_cpu * balance->share[i]);
}

/* The limit is raised by more than all the roundings in the row can add up to. */
static bool end_row(tsma_chains *chains, tsma_meter *meter) {
    if (chains->balance)
        add_shares(chains, meter);
    double deadline = (double)region_of(chains)->deadline;
    double doubt = (chains->terms + 8) * 0x1p-52 * (chains->magnitude + deadline);
    tsma_meter_spend(meter, chains->work + 2 * (int64_t)chains->terms +
                                tsma_columns_work(chains->program, 5));
    chains->work = 0;
    return tsma_program_add(chains->program, deadline - chains->constant + doubt, LEAST_EXCESS);
}

/* 1 if x(to) - x(from) is the better estimate of whether two tasks are on different sides, -1 if
 * its negative is, and 0 if neither is better than 0. Each of the three is valid. */
static int crossing_sign(const tsma_chains *chains, int32_t from, int32_t to) {
    const uint8_t *side = region_of(chains)->side;
    if (side[from] == TSMA_SW || side[to] == TSMA_HW)
        return 1;
    if (side[from] == TSMA_HW || side[to] == TSMA_SW)
        return -1;
    double rise = chains->program->x[to] - chains->program->x[from];
    return (rise > TSMA_TOLERANCE) - (rise < -TSMA_TOLERANCE);
}

/* A task's crossing times: on either side, or only those that it has in software. */
static void add_crossings(tsma_chains *chains, int32_t task, bool in_software, double factor) {
    const tsma_problem *problem = region_of(chains)->problem;
    for (int way = 0; way < 2 && problem->comm == TSMA_COMM_CROSSING; way++) {
        const tsma_adjacency *adjacency = way ? &problem->successors : &problem->predecessors;
        for (int32_t i = adjacency->first[task]; i < adjacency->first[task + 1]; i++) {
            const tsma_link *link = &adjacency->links[i];
            int sign = crossing_sign(chains, task, link->task);
            if (sign > 0 || !in_software)
                add_difference(chains, task, link->task, factor * sign * (double)link->near);
        }
        chains->work += 4 * (int64_t)(adjacency->first[task + 1] - adjacency->first[task]);
    }
}

static void add_duration(tsma_chains *chains, int32_t task) {
    const tsma_problem *problem = region_of(chains)->problem;
    add_constant(chains, (double)problem->time[TSMA_SW][task]);
    add_term(chains, task, (double)(problem->time[TSMA_HW][task] - problem->time[TSMA_SW][task]));
    add_crossings(chains, task, false, 1);
}

static void add_interval(tsma_chains *chains) {
    const tsma_problem *problem = region_of(chains)->problem;
    const tsma_interval *interval = &chains->interval;
    double per_cpu = 1.0 / problem->cpus;
    add_constant(chains, (double)(interval->margin[TSMA_FRONT] + interval->margin[TSMA_BACK]));
    for (int32_t i = 0; i < interval->count; i++) {
        const tsma_demand *demand = &interval->demands[i];
        tsma_ticks hidden = tsma_hidden(interval, demand);
        if (hidden > demand->duration)
            continue;
        double load = (double)(problem->time[TSMA_SW][demand->task] - hidden) * per_cpu;
        add_constant(chains, load);
        add_term(chains, demand->task, -load);
        if (chains->balance)
            chains->balance->counts[demand->task] = true;
        else
            add_crossings(chains, demand->task, true, per_cpu);
    }
}

/* How long a task is in software, as the row will count it. */
static tsma_ticks likely_duration(const tsma_chains *chains, int32_t task, double share) {
    const tsma_region *region = region_of(chains);
    tsma_ticks least = region->duration[task].on[TSMA_SW];
    if (!has_crossings(chains) || !(share > TSMA_TOLERANCE))
        return least;
    double likely = chains->balance ? (double)region->problem->time[TSMA_SW][task] +
                                          chains->balance->extra[task]
                                    : chains->load[task] * region->problem->cpus / share;
    tsma_ticks most = least + region->problem->horizon;
    return likely > (double)least ? (likely < (double)most ? (tsma_ticks)likely : most) : least;
}

static void add_demand(tsma_chains *chains, int32_t task, tsma_ticks front, tsma_ticks back) {
    tsma_interval *interval = &chains->interval;
    double share = 1 - chains->program->x[task];
    int32_t place = interval->count++;
    if (share > TSMA_TOLERANCE) {
        interval->demands[place] = interval->demands[interval->active];
        place = interval->active++;
    }
    interval->demands[place] = (tsma_demand){{front, back},
                                             likely_duration(chains, task, share),
                                             share / region_of(chains)->problem->cpus,
                                             task};
}

static void begin_interval(tsma_interval *interval, tsma_ticks least_length) {
    interval->count = interval->active = 0;
    interval->least_length = least_length;
    interval->margin[TSMA_FRONT] = interval->margin[TSMA_BACK] = 0;
}

/* The least time from one end of a segment to each member, whatever its side. */
static void measure_members(tsma_chains *chains, const tsma_segment *segment, int end) {
    const tsma_region *region = region_of(chains);
    const tsma_adjacency *adjacency =
        end == TSMA_FRONT ? &region->problem->predecessors : &region->problem->successors;
    const int32_t *members = chains->segments->members + segment->first_member;
    bool outside = (end == TSMA_FRONT ? segment->from : segment->to) == TSMA_OUTSIDE;
    tsma_ticks *distance = chains->distance[end];
    for (int32_t i = 0; i < segment->member_count; i++) {
        int32_t task = members[end == TSMA_FRONT ? i : segment->member_count - 1 - i];
        tsma_ticks least = 0;
        if (outside)
            least = tsma_lesser(end == TSMA_FRONT ? region->head[task] : region->tail[task]);
        for (int32_t j = adjacency->first[task]; !outside && j < adjacency->first[task + 1]; j++) {
            int32_t other = adjacency->links[j].task;
            if (chains->inside[other])
                least = tsma_max(least, distance[other] + tsma_lesser(region->duration[other]));
            chains->work += 4;
        }
        distance[task] = least;
    }
}

void tsma_fit_margins(tsma_chains *chains, tsma_segment *segment, tsma_meter *meter) {
    const tsma_region *region = region_of(chains);
    const int32_t *members = chains->segments->members + segment->first_member;
    tsma_interval *interval = &chains->interval;
    for (int32_t i = 0; i < segment->member_count; i++)
        chains->inside[members[i]] = true;
    measure_members(chains, segment, TSMA_FRONT);
    measure_members(chains, segment, TSMA_BACK);
    begin_interval(interval, 0);
    for (int32_t i = 0; i < segment->member_count; i++) {
        int32_t task = members[i];
        tsma_ticks front = chains->distance[TSMA_FRONT][task];
        tsma_ticks back = chains->distance[TSMA_BACK][task];
        chains->inside[task] = false;
        interval->least_length =
            tsma_max(interval->least_length, front + tsma_lesser(region->duration[task]) + back);
        if (region->side[task] != TSMA_HW)
            add_demand(chains, task, front, back);
    }
    chains->work += 12 * (int64_t)segment->member_count;
    chains->work += tsma_widen_margin(interval, TSMA_FRONT);
    chains->work += tsma_widen_margin(interval, TSMA_BACK);
    segment->idle = (float)tsma_idle_time(interval);
    tsma_meter_spend(meter, chains->work);
    chains->work = 0;
}

/* What lies between `step.from` and `to`. */
static void add_step(tsma_chains *chains, tsma_step step, int32_t to, tsma_meter *meter) {
    const tsma_region *region = region_of(chains);
    const tsma_problem *problem = region->problem;
    if (step.segment >= 0) {
        tsma_fit_margins(chains, &chains->segments->items[step.segment], meter);
        add_interval(chains);
        return;
    }
    if (to == TSMA_OUTSIDE && step.from != TSMA_OUTSIDE)
        add_constant(chains, (double)tsma_region_own_tail(region, step.from));
    else if (to != TSMA_OUTSIDE && step.from == TSMA_OUTSIDE)
        add_constant(chains, (double)problem->release[to]);
    else if (step.link >= 0 && problem->comm == TSMA_COMM_DELAY)
        add_difference(chains, step.from, to,
                       crossing_sign(chains, step.from, to) *
                           (double)problem->predecessors.links[step.link].near);
}

static bool add_chain_row(tsma_chains *chains, tsma_balance *balance, tsma_meter *meter) {
    if (!begin_row(chains, balance))
        return false;
    int32_t to = TSMA_OUTSIDE;
    do {
        tsma_step step = chains->steps[to + 1];
        add_step(chains, step, to, meter);
        to = step.from;
        if (to != TSMA_OUTSIDE)
            add_duration(chains, to);
    } while (to != TSMA_OUTSIDE);
    return end_row(chains, meter);
}

static bool has_segment(const tsma_chains *chains) {
    tsma_step step = chains->steps[0];
    while (step.segment < 0 && step.from != TSMA_OUTSIDE)
        step = chains->steps[step.from + 1];
    return step.segment >= 0;
}

bool tsma_add_chain_row(tsma_chains *chains, tsma_meter *meter) {
    if (!add_chain_row(chains, NULL, meter))
        return false;
    if (has_crossings(chains) && has_segment(chains) && !meter->interrupted)
        add_chain_row(chains, &chains->balances[0], meter);
    return true;
}

/* Sets the margins in turn, starting at the front. */
static bool add_load_row(tsma_chains *chains, tsma_meter *meter) {
    if (meter->interrupted || !begin_row(chains, NULL))
        return false;
    chains->work += tsma_widen_margin(&chains->interval, TSMA_FRONT);
    chains->work += tsma_widen_margin(&chains->interval, TSMA_BACK);
    add_interval(chains);
    return end_row(chains, meter);
}

/* Its margins hide no task. Wider ones would suit x only until the shares have moved. */
static bool add_balanced_load_row(tsma_chains *chains, tsma_meter *meter) {
    const tsma_region *region = region_of(chains);
    if (!has_crossings(chains) || meter->interrupted || !begin_row(chains, &chains->balances[1]))
        return false;
    tsma_ticks *margin = chains->interval.margin;
    margin[TSMA_FRONT] = tsma_min(tsma_least_in_software(region, region->head), region->deadline);
    margin[TSMA_BACK] = tsma_min(tsma_least_in_software(region, region->tail),
                                 region->deadline - margin[TSMA_FRONT]);
    add_interval(chains);
    return end_row(chains, meter);
}

bool tsma_add_load_rows(tsma_chains *chains, tsma_meter *meter) {
    const tsma_region *region = region_of(chains);
    tsma_interval *interval = &chains->interval;
    chains->balance = NULL;
    begin_interval(interval, region->deadline);
    for (int32_t task = 0; task < region->problem->task_count; task++)
        if (region->side[task] != TSMA_HW)
            add_demand(chains, task, region->head[task].on[TSMA_SW],
                       region->tail[task].on[TSMA_SW]);
    chains->work += 2 * (int64_t)region->problem->task_count + 5 * (int64_t)interval->count;
    bool added = add_load_row(chains, meter);
    if (add_balanced_load_row(chains, meter) || added)
        return true;
    if (interval->active == 0)
        return false;
    /* The margins were at a local peak. Another start: the tail of each task in software in turn.
     */
    chains->turn = (chains->turn + 1) % interval->active;
    interval->margin[TSMA_BACK] =
        tsma_min(interval->demands[chains->turn].distance[TSMA_BACK], region->deadline);
    return add_load_row(chains, meter);
}
