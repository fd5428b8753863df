/* If there is a schedule, there is one in which each task, in the order of the starts, takes the
 * CPU that is free first, and starts before any other ready task could have finished. */
#include "bound/sequencer.h"

void tsma_sequencer_allocate(tsma_sequencer *sequencer, const tsma_region *region,
                             tsma_arena *arena) {
    const tsma_problem *problem = region->problem;
    *sequencer = (tsma_sequencer){.region = region};
    TSMA_TAKE(arena, sequencer->urgent, problem->task_count);
    TSMA_TAKE(arena, sequencer->placements, problem->task_count);
    TSMA_TAKE(arena, sequencer->start, problem->task_count);
    TSMA_TAKE(arena, sequencer->free_at, problem->cpus);
    TSMA_TAKE(arena, sequencer->state, problem->task_count);
    tsma_jackson_allocate(&sequencer->jackson, problem, arena);
    TSMA_TAKE(arena, sequencer->items, problem->task_count);
    TSMA_TAKE(arena, sequencer->scratch, problem->task_count);
    TSMA_TAKE(arena, sequencer->memory, TSMA_MEMORY_TICKS);
    TSMA_TAKE(arena, sequencer->written, TSMA_MEMORY_SLOTS);
}

void tsma_sequencer_start(tsma_sequencer *sequencer, tsma_meter *meter) {
    const tsma_problem *problem = sequencer->region->problem;
    sequencer->count = sequencer->depth = 0;
    sequencer->last_choice = -1;
    sequencer->generation++;
    memset(sequencer->state, TSMA_READY, (size_t)problem->task_count);
    memset(sequencer->free_at, 0, (size_t)problem->cpus * sizeof *sequencer->free_at);
    for (int32_t task = 0; task < problem->task_count; task++)
        if (sequencer->region->side[task] == TSMA_SW)
            sequencer->items[sequencer->count++] =
                (tsma_keyed){tsma_latest_finish(sequencer, task), task};
    tsma_sort(sequencer->items, sequencer->scratch, sequencer->count);
    for (int32_t i = 0; i < sequencer->count; i++)
        sequencer->urgent[i] = sequencer->items[i].index;
    int64_t slots =
        tsma_min(TSMA_MEMORY_TICKS / (sequencer->count + problem->cpus), TSMA_MEMORY_SLOTS);
    sequencer->slots_per_depth = (int32_t)(slots / (sequencer->count + 1));
    tsma_meter_spend(meter, 2 * (int64_t)problem->task_count + 50 * (int64_t)sequencer->count);
}

static tsma_ticks finish_of(const tsma_sequencer *sequencer, int32_t task) {
    const tsma_region *region = sequencer->region;
    return sequencer->start[task] + region->duration[task].on[region->side[task]];
}

static void update_starts(tsma_sequencer *sequencer, tsma_ticks now) {
    const tsma_problem *problem = sequencer->region->problem;
    const tsma_adjacency *in = &problem->predecessors;
    const uint8_t *side = sequencer->region->side;
    for (int32_t position = 0; position < problem->task_count; position++) {
        int32_t task = problem->topological[position];
        if (sequencer->state[task] == TSMA_PLACED)
            continue;
        tsma_ticks start = tsma_max(problem->release[task], side[task] == TSMA_SW ? now : 0);
        bool blocked = false;
        for (int32_t i = in->first[task]; i < in->first[task + 1]; i++) {
            int32_t other = in->links[i].task;
            int state = sequencer->state[other];
            start = tsma_max(start, finish_of(sequencer, other) +
                                        tsma_delay(problem, side, task, &in->links[i]));
            blocked |= (state == TSMA_BLOCKED) | ((state == TSMA_READY) & (side[other] == TSMA_SW));
        }
        sequencer->start[task] = start;
        sequencer->state[task] = blocked ? TSMA_BLOCKED : TSMA_READY;
    }
}

/* The next task to try at this node, or -1: by urgency, those that leave no CPU idle first. */
static int32_t choose(const tsma_sequencer *sequencer, int64_t *choice) {
    tsma_ticks first_start = TSMA_UNLIMITED, first_finish = TSMA_UNLIMITED;
    int32_t finisher = -1, chosen = -1;
    for (int32_t i = 0; i < sequencer->count; i++) {
        int32_t task = sequencer->urgent[i];
        if (sequencer->state[task] != TSMA_READY)
            continue;
        first_start = tsma_min(first_start, sequencer->start[task]);
        if (finish_of(sequencer, task) < first_finish) {
            first_finish = finish_of(sequencer, task);
            finisher = task;
        }
    }
    *choice = INT64_MAX;
    for (int32_t i = 0; i < sequencer->count; i++) {
        int32_t task = sequencer->urgent[i];
        if (sequencer->state[task] != TSMA_READY ||
            (sequencer->start[task] >= first_finish && task != finisher))
            continue;
        int64_t rank = i + (sequencer->start[task] > first_start ? (int64_t)sequencer->count : 0);
        if (rank > sequencer->last_choice && rank < *choice) {
            *choice = rank;
            chosen = task;
        }
    }
    return chosen;
}

static tsma_answer take_back(tsma_sequencer *sequencer) {
    if (sequencer->depth == 0)
        return TSMA_UNSCHEDULABLE;
    const tsma_placement *last = &sequencer->placements[--sequencer->depth];
    sequencer->free_at[last->cpu] = last->cpu_was_free;
    sequencer->state[last->task] = TSMA_READY;
    sequencer->last_choice = last->choice;
    return TSMA_UNDECIDED;
}

tsma_answer tsma_sequencer_step(tsma_sequencer *sequencer, tsma_meter *meter) {
    const tsma_problem *problem = sequencer->region->problem;
    int32_t cpu = 0;
    for (int32_t other = 1; other < problem->cpus; other++)
        cpu = sequencer->free_at[other] < sequencer->free_at[cpu] ? other : cpu;
    tsma_ticks now = sequencer->free_at[cpu];
    if (sequencer->depth > 0)
        now = tsma_max(now, sequencer->start[sequencer->placements[sequencer->depth - 1].task]);
    update_starts(sequencer, now);
    tsma_meter_spend(meter,
                     tsma_pass_work(problem) + 4 * (int64_t)sequencer->count + problem->cpus);
    if (sequencer->depth == sequencer->count)
        return TSMA_SCHEDULED;
    if (sequencer->last_choice < 0 && tsma_sequencer_prunes(sequencer, now, meter))
        return take_back(sequencer);
    int64_t choice = 0;
    int32_t task = choose(sequencer, &choice);
    if (task < 0)
        return take_back(sequencer);
    sequencer->placements[sequencer->depth++] =
        (tsma_placement){choice, task, cpu, sequencer->free_at[cpu]};
    sequencer->free_at[cpu] = finish_of(sequencer, task);
    sequencer->state[task] = TSMA_PLACED;
    sequencer->last_choice = -1;
    return TSMA_UNDECIDED;
}

/* By midpoint, a task of no length comes before a longer one that starts at the same instant. */
void tsma_sequencer_write(tsma_sequencer *sequencer, tsma_solution *solution) {
    const tsma_problem *problem = sequencer->region->problem;
    memcpy(solution->side, sequencer->region->side, (size_t)problem->task_count);
    for (int32_t i = 0; i < sequencer->count; i++)
        solution->cpu[sequencer->placements[i].task] = (int16_t)sequencer->placements[i].cpu;
    for (int32_t position = 0; position < problem->task_count; position++) {
        int32_t task = problem->topological[position];
        sequencer->items[position] =
            (tsma_keyed){sequencer->start[task] + finish_of(sequencer, task), task};
    }
    tsma_sort(sequencer->items, sequencer->scratch, problem->task_count);
    for (int32_t position = 0; position < problem->task_count; position++)
        solution->order[position] = sequencer->items[position].index;
}
