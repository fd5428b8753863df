#include "bound/sequencer.h"

static bool is_any_late(const tsma_sequencer *sequencer) {
    for (int32_t i = 0; i < sequencer->count; i++) {
        int32_t task = sequencer->urgent[i];
        if (sequencer->start[task] + tsma_software_time(sequencer, task) >
            tsma_latest_finish(sequencer, task))
            return true;
    }
    return false;
}

static bool is_late_even_if_interrupted(tsma_sequencer *sequencer, tsma_meter *meter) {
    const tsma_region *region = sequencer->region;
    if (region->problem->cpus > TSMA_JACKSON_MOST_CPUS)
        return false;
    for (int32_t i = 0; i < sequencer->count; i++) {
        int32_t task = sequencer->urgent[i];
        if (sequencer->state[task] != TSMA_PLACED)
            tsma_jackson_add(&sequencer->jackson, sequencer->start[task],
                             tsma_software_time(sequencer, task), region->tail[task].on[TSMA_SW]);
    }
    return tsma_jackson_length(&sequencer->jackson, meter) > region->deadline;
}

/* The tasks that are due by each time must fit on the CPUs that have room for any of them. */
static bool overloads_cpus(const tsma_sequencer *sequencer) {
    tsma_ticks load = 0, first = TSMA_UNLIMITED, shortest = TSMA_UNLIMITED;
    for (int32_t i = 0; i < sequencer->count; i++) {
        int32_t task = sequencer->urgent[i];
        if (sequencer->state[task] == TSMA_PLACED)
            continue;
        load += tsma_software_time(sequencer, task);
        first = tsma_min(first, sequencer->start[task]);
        shortest = tsma_min(shortest, tsma_software_time(sequencer, task));
        tsma_ticks room = 0, due = tsma_latest_finish(sequencer, task);
        for (int32_t cpu = 0; cpu < sequencer->region->problem->cpus && room < load; cpu++) {
            tsma_ticks span = due - tsma_max(first, sequencer->free_at[cpu]);
            room += span >= shortest ? span : 0;
        }
        if (room < load)
            return true;
    }
    return false;
}

enum {
    NO_START = -1 /* in a state, for a task that is placed */
};

static tsma_ticks state_of(const tsma_sequencer *sequencer, int32_t i) {
    int32_t task = sequencer->urgent[i];
    return sequencer->state[task] == TSMA_PLACED ? NO_START : sequencer->start[task];
}

static int32_t slot_of(const tsma_sequencer *sequencer) {
    uint64_t hash = 0;
    for (int32_t i = 0; i < sequencer->depth; i++) {
        uint64_t bits = ((uint64_t)sequencer->placements[i].task + 1) * 0x9E3779B97F4A7C15U;
        hash += (bits ^ (bits >> 29)) * 0xD6E8FEB86659FD93U;
    }
    int32_t place = (int32_t)((hash >> 32) % (uint32_t)sequencer->slots_per_depth);
    return place * (sequencer->count + 1) + sequencer->depth;
}

/* What is left to decide depends only on the earliest starts of the tasks that are not placed and
 * on when the CPUs are free. An earlier state of the same depth has failed; if it had the same
 * tasks left, and none of those times later, so will this one. The hash only picks the slot. */
static bool is_dominated(tsma_sequencer *sequencer, tsma_ticks now) {
    int32_t cpus = sequencer->region->problem->cpus, count = sequencer->count;
    int32_t slot = slot_of(sequencer);
    tsma_ticks *known = sequencer->memory + (size_t)slot * (size_t)(count + cpus);
    for (int32_t cpu = 0; cpu < cpus; cpu++)
        sequencer->items[cpu] = (tsma_keyed){tsma_max(now, sequencer->free_at[cpu]), cpu};
    tsma_sort(sequencer->items, sequencer->scratch, cpus);
    bool dominated = sequencer->written[slot] == sequencer->generation;
    for (int32_t i = 0; dominated && i < count; i++) {
        tsma_ticks start = state_of(sequencer, i);
        dominated = known[i] <= start && (known[i] == NO_START) == (start == NO_START);
    }
    for (int32_t cpu = 0; dominated && cpu < cpus; cpu++)
        dominated = known[count + cpu] <= sequencer->items[cpu].key;
    if (dominated)
        return true;
    sequencer->written[slot] = sequencer->generation;
    for (int32_t i = 0; i < count; i++)
        known[i] = state_of(sequencer, i);
    for (int32_t cpu = 0; cpu < cpus; cpu++)
        known[count + cpu] = sequencer->items[cpu].key;
    return false;
}

bool tsma_sequencer_prunes(tsma_sequencer *sequencer, tsma_ticks now, tsma_meter *meter) {
    int64_t cpus = sequencer->region->problem->cpus, left = sequencer->count - sequencer->depth;
    tsma_meter_spend(meter, 3 * (int64_t)sequencer->count);
    if (is_any_late(sequencer))
        return true;
    tsma_meter_spend(meter, 30 + 4 * (int64_t)sequencer->count + (cpus > 1) * left * (4 + cpus));
    return (cpus > 1 && overloads_cpus(sequencer)) ||
           (sequencer->depth > 1 && sequencer->slots_per_depth > 0 &&
            is_dominated(sequencer, now)) ||
           is_late_even_if_interrupted(sequencer, meter);
}
