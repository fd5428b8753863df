/* The best one-bit flip of a solution.
 *
 * Two contests run over the neighbours. One is for the move. The other is for a new best feasible
 * solution, which a penalty with a small weight would pass by. U stands still meanwhile, and ties
 * go by a random turn of the task numbers, so the winners do not depend on the order of the
 * entrants, nor on leaving out any that cannot win. That is all that the shortcuts do. */
#include "search/flip/room.h"

#include <math.h>

typedef struct leader {
    double score;
    int32_t task, turn; /* -1 while `score` is only the mark to beat */
} leader;

typedef struct flip_scan {
    tsma_job *job;
    tsma_flip_room *room;
    double aspiration;
    int32_t first_task; /* the one whose turn is 0 */
    leader move, record;
    int32_t task; /* the flip in hand */
} flip_scan;

static int32_t turn_of(const flip_scan *scan) {
    int32_t turn = scan->task - scan->first_task;
    return turn < 0 ? turn + scan->job->problem->task_count : turn;
}

static bool leads(const flip_scan *scan, const leader *best, double score) {
    return score < best->score || (score == best->score && turn_of(scan) < best->turn);
}

static bool wins_move(const flip_scan *scan, double score) {
    return leads(scan, &scan->move, score) &&
           (!scan->room->barred[scan->task] || score < scan->aspiration);
}

static bool wins_record(const flip_scan *scan, const tsma_measure *measure) {
    return measure->violation == 0 && leads(scan, &scan->record, measure->objective);
}

static bool may_flip(const flip_scan *scan) {
    return scan->job->fixed[scan->task] != scan->room->current.side[scan->task];
}

/* The probe's schedule becomes the chosen one. Both have the current solution's sides. */
static void keep_probe(tsma_flip_room *room) {
    tsma_solution spare = room->chosen;
    room->chosen.cpu = room->probe.cpu;
    room->chosen.order = room->probe.order;
    room->chosen.measure = room->probe.measure;
    room->probe.cpu = spare.cpu;
    room->probe.order = spare.order;
}

static void try_flip(flip_scan *scan, tsma_cutoff cutoff) {
    tsma_job *job = scan->job;
    tsma_solution *probe = &scan->room->probe;
    probe->side[scan->task] ^= 1;
    if (tsma_flip_schedule(job, probe, cutoff)) {
        tsma_apply_fitness(&job->scorer, job->problem, probe->side, &probe->measure);
        double score = tsma_score(&job->scorer, &probe->measure);
        if (wins_record(scan, &probe->measure))
            scan->record = (leader){probe->measure.objective, scan->task, turn_of(scan)};
        if (wins_move(scan, score)) {
            scan->move = (leader){score, scan->task, turn_of(scan)};
            keep_probe(scan->room);
        }
    }
    probe->side[scan->task] ^= 1;
}

static bool must_stop(const tsma_job *job) {
    return tsma_meter_exhausted(&job->meter) || job->scorer.failure;
}

static void try_every_flip(flip_scan *scan) {
    int32_t count = scan->job->problem->task_count;
    for (scan->task = 0; scan->task < count && !must_stop(scan->job); scan->task++)
        if (may_flip(scan))
            try_flip(scan, (tsma_cutoff){0});
}

/* Whether the flip in hand loses both contests if its makespan is at least this. */
static bool cannot_win(void *context, tsma_ticks makespan) {
    flip_scan *scan = context;
    tsma_measure hope = tsma_outlook_measure(&scan->room->outlook, scan->task, makespan);
    return !wins_record(scan, &hope) && !wins_move(scan, tsma_score(&scan->job->scorer, &hope));
}

/* Queues the flips by the least score that each can have. */
static void queue_flips(flip_scan *scan) {
    tsma_job *job = scan->job;
    tsma_flip_room *room = scan->room;
    const tsma_problem *problem = job->problem;
    tsma_outlook_survey(&room->outlook, room->current.side);
    room->flips.count = 0;
    for (scan->task = 0; scan->task < problem->task_count; scan->task++) {
        if (!may_flip(scan))
            continue;
        tsma_ticks makespan = tsma_outlook_prospect(&room->outlook, scan->task).makespan;
        tsma_measure hope = tsma_outlook_measure(&room->outlook, scan->task, makespan);
        double score = tsma_score(&job->scorer, &hope);
        if (wins_move(scan, score) || wins_record(scan, &hope))
            tsma_heap_push(&room->flips, tsma_key_of(score), scan->task);
    }
    tsma_meter_spend(&job->meter, 3 * tsma_list_work(problem));
}

static void try_promising_flips(flip_scan *scan) {
    const tsma_problem *problem = scan->job->problem;
    tsma_flip_room *room = scan->room;
    /* Up to the deadline, the makespan has no part in a score of the cost. */
    tsma_ticks harmless = problem->goal == TSMA_LEAST_COST ? problem->deadline : 0;
    queue_flips(scan);
    while (room->flips.count > 0 && !must_stop(scan->job)) {
        tsma_keyed flip = tsma_heap_pop(&room->flips);
        if (flip.key > tsma_key_of(scan->move.score) && flip.key > tsma_key_of(scan->record.score))
            return;
        scan->task = flip.index;
        tsma_prospect prospect = tsma_outlook_prospect(&room->outlook, scan->task);
        tsma_meter_spend(&scan->job->meter, 100);
        if (!cannot_win(scan, prospect.makespan))
            try_flip(scan, (tsma_cutoff){.tail = room->outlook.tail,
                                         .tail_error = prospect.shrinkage,
                                         .load = prospect.load,
                                         .least_tail = prospect.least_tail,
                                         .tolerated = tsma_max(prospect.makespan, harmless),
                                         .too_long = cannot_win,
                                         .context = scan});
    }
}

/* The shortcuts need a score that grows with the cost and the makespan, which a callback's may not.
 */
static bool takes_shortcuts(const tsma_job *job) {
    return job->options->shortcuts && !job->scorer.hooks->fitness &&
           job->scorer.kind != TSMA_PENALTY_CUSTOM;
}

static void make_move(tsma_job *job, tsma_flip_room *room, int32_t task) {
    memcpy(room->chosen.side, room->current.side, (size_t)job->problem->task_count);
    room->chosen.side[task] ^= 1;
    tsma_solution left = room->current;
    room->current = room->chosen;
    room->chosen = left;
    tsma_job_consider(job, &room->current);
}

int32_t tsma_flip_best(tsma_job *job, double aspiration) {
    tsma_flip_room *room = job->room;
    const tsma_measure *best = &job->best.measure;
    flip_scan scan = {
        .job = job,
        .room = room,
        .aspiration = aspiration,
        .first_task = tsma_random_below(&job->random, job->problem->task_count),
        .move = {INFINITY, -1, -1},
        .record = {best->violation == 0 ? best->objective : INFINITY, -1, -1},
    };
    if (must_stop(job))
        return -1;
    memcpy(room->probe.side, room->current.side, (size_t)job->problem->task_count);
    if (takes_shortcuts(job))
        try_promising_flips(&scan);
    else
        try_every_flip(&scan);

    int32_t move = must_stop(job) ? -1 : scan.move.task;
    if (scan.record.task >= 0 && scan.record.task != move) {
        room->probe.side[scan.record.task] ^= 1;
        tsma_flip_evaluate(job, &room->probe);
    }
    if (move >= 0)
        make_move(job, room, move);
    return move;
}
