/* Finds the chain that is longest at x. */
#include "bound/chains.h"

#include <math.h>

enum {
    REVIEW_WORK = 100000 /* for each scan, besides as much as the scan itself takes */
};

void tsma_chains_allocate(tsma_chains *chains, tsma_program *program, tsma_segments *segments,
                          tsma_arena *arena) {
    int32_t count = program->columns;
    *chains = (tsma_chains){.program = program, .segments = segments};
    TSMA_TAKE(arena, chains->load, count);
    TSMA_TAKE(arena, chains->finish, count + 1);
    TSMA_TAKE(arena, chains->steps, count + 1);
    TSMA_TAKE(arena, chains->interval.demands, count);
    TSMA_TAKE(arena, chains->interval.events, 2 * count + 1);
    TSMA_TAKE(arena, chains->interval.scratch, 2 * count);
    TSMA_TAKE(arena, chains->distance[TSMA_FRONT], count);
    TSMA_TAKE(arena, chains->distance[TSMA_BACK], count);
    TSMA_TAKE(arena, chains->inside, count);
    for (int kind = 0; kind < 2; kind++)
        tsma_balance_allocate(&chains->balances[kind], program, arena);
}

static void add_crossings(const tsma_adjacency *adjacency, const double *x, int32_t task,
                          double *duration, double *load) {
    for (int32_t i = adjacency->first[task]; i < adjacency->first[task + 1]; i++) {
        double crossing =
            (double)adjacency->links[i].near * (x[adjacency->links[i].task] - x[task]);
        *duration += fabs(crossing);
        *load += crossing > 0 ? crossing : 0;
    }
}

/* Sets the loads, and leaves the durations in `finish`. */
static void weigh_tasks(tsma_chains *chains) {
    const tsma_problem *problem = chains->program->region->problem;
    const double *x = chains->program->x;
    double per_cpu = 1.0 / problem->cpus;
    for (int32_t task = 0; task < problem->task_count; task++) {
        double load = (double)problem->time[TSMA_SW][task] * (1 - x[task]);
        double duration = load + (double)problem->time[TSMA_HW][task] * x[task];
        if (problem->comm == TSMA_COMM_CROSSING) {
            add_crossings(&problem->predecessors, x, task, &duration, &load);
            add_crossings(&problem->successors, x, task, &duration, &load);
        }
        chains->load[task] = load * per_cpu;
        chains->finish[task + 1] = duration;
    }
}

static double segment_load(const tsma_chains *chains, const tsma_segment *segment) {
    const int32_t *members = chains->segments->members + segment->first_member;
    double even = 0, odd = 0;
    int32_t i = 0;
    for (; i + 1 < segment->member_count; i += 2) {
        even += chains->load[members[i]];
        odd += chains->load[members[i + 1]];
    }
    return even + odd + (i < segment->member_count ? chains->load[members[i]] : 0);
}

/* The longest chain up to the start of `to`, given that one of length `start` is known. */
static double arrive_by_segment(tsma_chains *chains, tsma_segment_list list, int32_t to,
                                double start) {
    const tsma_segments *segments = chains->segments;
    for (int32_t i = segments->first[list][to + 1]; i >= 0; i = segments->items[i].next[list]) {
        const tsma_segment *segment = &segments->items[i];
        double arrival =
            chains->finish[segment->from + 1] + segment_load(chains, segment) + segment->idle;
        if (arrival > start) {
            start = arrival;
            chains->steps[to + 1] = (tsma_step){segment->from, i, -1};
        }
    }
    return start;
}

static double arrive_by_arc(tsma_chains *chains, int32_t task) {
    const tsma_problem *problem = chains->program->region->problem;
    const tsma_adjacency *in = &problem->predecessors;
    const double *x = chains->program->x;
    double start = (double)problem->release[task];
    int32_t best = -1;
    for (int32_t i = in->first[task]; i < in->first[task + 1]; i++) {
        const tsma_link *link = &in->links[i];
        double arrival = chains->finish[link->task + 1];
        if (problem->comm == TSMA_COMM_DELAY)
            arrival += (double)link->near * fabs(x[task] - x[link->task]);
        best = arrival > start ? i : best;
        start = arrival > start ? arrival : start;
    }
    chains->steps[task + 1] = (tsma_step){best < 0 ? TSMA_OUTSIDE : in->links[best].task, -1, best};
    return start;
}

static void find_longest_chain(tsma_chains *chains, tsma_segment_list list) {
    const tsma_region *region = chains->program->region;
    double longest = -INFINITY;
    chains->steps[0] = (tsma_step){TSMA_OUTSIDE, -1, -1};
    for (int32_t position = 0; position < region->problem->task_count; position++) {
        int32_t task = region->problem->topological[position];
        chains->finish[task + 1] +=
            arrive_by_segment(chains, list, task, arrive_by_arc(chains, task));
        double end = chains->finish[task + 1];
        if (region->problem->has_due)
            end += (double)tsma_region_own_tail(region, task);
        if (end > longest) {
            longest = end;
            chains->steps[0].from = task;
        }
    }
    arrive_by_segment(chains, list, TSMA_OUTSIDE, longest);
}

/* Brings the idle times up to date, of the next few segments in turn. */
static void review_segments(tsma_chains *chains, tsma_meter *meter) {
    tsma_segments *segments = chains->segments;
    chains->balance = NULL;
    int64_t end = meter->spent + REVIEW_WORK + segments->size[TSMA_ALL_SEGMENTS];
    for (size_t left = segments->count; left > 0 && meter->spent < end && !meter->interrupted;
         left--) {
        chains->reviewed = (chains->reviewed + 1) % segments->count;
        tsma_fit_margins(chains, &segments->items[chains->reviewed], meter);
    }
}

bool tsma_chains_separate(tsma_chains *chains, tsma_segment_list list, tsma_meter *meter) {
    const tsma_problem *problem = chains->program->region->problem;
    weigh_tasks(chains);
    if (list == TSMA_ALL_SEGMENTS)
        review_segments(chains, meter);
    find_longest_chain(chains, list);
    tsma_meter_spend(meter,
                     (problem->comm == TSMA_COMM_CROSSING ? 3 : 1) * tsma_pass_work(problem) +
                         chains->segments->size[list]);
    bool added = tsma_add_chain_row(chains, meter);
    for (tsma_step step = chains->steps[0]; added; step = chains->steps[step.from + 1]) {
        if (step.segment >= 0)
            tsma_segments_use(chains->segments, step.segment);
        if (step.from == TSMA_OUTSIDE)
            break;
    }
    if (list == TSMA_ALL_SEGMENTS && added && problem->comm != TSMA_COMM_CROSSING)
        return true;
    return tsma_add_load_rows(chains, meter) || added;
}
