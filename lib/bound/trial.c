#include "bound/trial.h"

void tsma_trial_allocate(tsma_trial *trial, const tsma_problem *problem, tsma_arena *arena) {
    tsma_region_allocate(&trial->region, problem, arena);
    tsma_sequencer_allocate(&trial->sequencer, &trial->region, arena);
    tsma_tails_allocate(&trial->tails, &trial->region, &trial->sequencer.jackson, arena);
    tsma_lister_allocate(&trial->lister, problem, arena);
    tsma_timing_allocate(&trial->timing, problem, arena);
    tsma_solution_allocate(&trial->candidate, problem, arena);
    tsma_solution_allocate(&trial->best, problem, arena);
    trial->region.deadline = -1; /* unlike any trial's */
    trial->attained = TSMA_UNLIMITED;
}

static void keep_if_best(tsma_trial *trial) {
    const tsma_measure *measure = &trial->candidate.measure;
    if (measure->violation > 0 ||
        (trial->has_best && !tsma_measure_better(measure, &trial->best.measure)))
        return;
    tsma_solution_copy(&trial->best, &trial->candidate, trial->region.problem);
    trial->has_best = true;
    trial->attained = tsma_min(trial->attained, (tsma_ticks)measure->objective);
}

/* Critical path first often does, and takes one pass. */
static bool try_list_schedule(tsma_trial *trial, tsma_meter *meter) {
    const tsma_region *region = &trial->region;
    const tsma_problem *problem = region->problem;
    memcpy(trial->candidate.side, region->side, (size_t)problem->task_count);
    for (int32_t task = 0; task < problem->task_count; task++)
        trial->lister.rank[task] = -region->tail[task].on[region->side[task]];
    tsma_list_schedule(&trial->lister, trial->lister.rank, &trial->candidate);
    tsma_meter_spend(meter, tsma_list_work(problem));
    keep_if_best(trial);
    return trial->candidate.measure.violation == 0 &&
           trial->candidate.measure.makespan <= region->deadline;
}

static tsma_answer start_scheduling(tsma_trial *trial, tsma_meter *meter) {
    if (try_list_schedule(trial, meter))
        return TSMA_SCHEDULED;
    tsma_sequencer_start(&trial->sequencer, meter);
    return TSMA_UNDECIDED;
}

void tsma_trial_start(tsma_trial *trial, const uint8_t *side, const tsma_region *within,
                      tsma_meter *meter) {
    tsma_region *region = &trial->region;
    size_t count = (size_t)region->problem->task_count;
    if (region->deadline == within->deadline && region->budget == within->budget &&
        region->relaxed == within->relaxed && memcmp(region->side, side, count) == 0)
        return;
    memcpy(region->side, side, count);
    region->deadline = within->deadline;
    region->budget = within->budget;
    region->relaxed = within->relaxed;
    trial->work = 0;
    tsma_tails_start(&trial->tails);
    trial->answer =
        tsma_region_narrow(region, meter) ? start_scheduling(trial, meter) : TSMA_UNSCHEDULABLE;
}

static tsma_answer lengthen_tails(tsma_trial *trial, tsma_meter *meter) {
    if (!tsma_tails_step(&trial->tails, meter))
        return TSMA_UNSCHEDULABLE;
    return trial->tails.position > 0 ? TSMA_UNDECIDED : start_scheduling(trial, meter);
}

static tsma_answer sequence(tsma_trial *trial, tsma_meter *meter) {
    const tsma_problem *problem = trial->region.problem;
    tsma_answer answer = tsma_sequencer_step(&trial->sequencer, meter);
    if (answer != TSMA_SCHEDULED)
        return answer;
    tsma_sequencer_write(&trial->sequencer, &trial->candidate);
    trial->candidate.measure = tsma_timing_forward(&trial->timing, problem, &trial->candidate);
    tsma_meter_spend(meter, tsma_list_work(problem));
    trial->attained = tsma_min(trial->attained, (tsma_ticks)trial->candidate.measure.objective);
    keep_if_best(trial);
    return answer;
}

/* The sequencer's first node refutes most partitions. For the rest, longer tails are worth their
 * work, and then it starts again. */
void tsma_trial_step(tsma_trial *trial, tsma_meter *meter) {
    int64_t before = meter->spent;
    bool lengthens = trial->work > 0 && trial->tails.position > 0;
    trial->answer = lengthens ? lengthen_tails(trial, meter) : sequence(trial, meter);
    trial->work += meter->spent - before;
}
