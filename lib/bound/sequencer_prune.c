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

/* Jackson's rule: on one CPU with interruptions, running the most urgent task is never wrong. */
static bool overloads_one_cpu(tsma_sequencer *sequencer) {
    int32_t count = 0;
    for (int32_t i = 0; i < sequencer->count; i++) {
        int32_t task = sequencer->urgent[i];
        sequencer->left[i] = tsma_software_time(sequencer, task);
        if (sequencer->state[task] != TSMA_PLACED)
            sequencer->items[count++] = (tsma_keyed){sequencer->start[task], i};
    }
    tsma_sort(sequencer->items, sequencer->scratch, count);
    tsma_heap waiting = {sequencer->scratch, 0};
    for (int32_t next = 0; next < count; next++) {
        tsma_ticks now = sequencer->items[next].key;
        tsma_ticks until = next + 1 < count ? sequencer->items[next + 1].key : TSMA_UNLIMITED;
        tsma_heap_push(&waiting, 0, sequencer->items[next].index);
        while (waiting.count > 0 && now < until) {
            int32_t i = waiting.items[0].index;
            tsma_ticks finish = now + sequencer->left[i];
            if (finish > tsma_latest_finish(sequencer, sequencer->urgent[i]))
                return true;
            now = tsma_min(finish, until);
            sequencer->left[i] = finish - now;
            if (finish == now)
                tsma_heap_pop(&waiting);
        }
    }
    return false;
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

/* What is left to decide depends only on the earliest starts of the tasks that are not placed and
 * on when the CPUs are free. The state is compared in full, never by its hash alone. */
static bool was_met(tsma_sequencer *sequencer, tsma_ticks now) {
    int32_t cpus = sequencer->region->problem->cpus, width = 0;
    if (1 + sequencer->count + cpus > TSMA_MEMORY_WIDTH)
        return false;
    tsma_ticks state[TSMA_MEMORY_WIDTH];
    state[width++] = sequencer->generation;
    for (int32_t i = 0; i < sequencer->count; i++) {
        int32_t task = sequencer->urgent[i];
        state[width++] = sequencer->state[task] == TSMA_PLACED ? -1 : sequencer->start[task];
    }
    for (int32_t cpu = 0; cpu < cpus; cpu++) {
        tsma_ticks free_at = tsma_max(now, sequencer->free_at[cpu]);
        int32_t hole = width++;
        for (; hole > 1 + sequencer->count && state[hole - 1] > free_at; hole--)
            state[hole] = state[hole - 1];
        state[hole] = free_at;
    }
    uint64_t hash = 0;
    for (int32_t i = 1; i < width; i++)
        hash = (hash + (uint64_t)state[i]) * 0x9E3779B97F4A7C15U + (hash >> 32);
    tsma_ticks *slot = sequencer->memory + (hash >> 40) % TSMA_MEMORY_SLOTS * TSMA_MEMORY_WIDTH;
    size_t size = (size_t)width * sizeof *state;
    bool met = memcmp(slot, state, size) == 0;
    memcpy(slot, state, size);
    return met;
}

bool tsma_sequencer_prunes(tsma_sequencer *sequencer, tsma_ticks now, tsma_meter *meter) {
    int64_t cpus = sequencer->region->problem->cpus, left = sequencer->count - sequencer->depth;
    tsma_meter_spend(meter, 3 * (int64_t)sequencer->count);
    if (is_any_late(sequencer))
        return true;
    tsma_meter_spend(meter, 30 + left * (cpus == 1 ? 60 : 4 + cpus));
    return (cpus == 1 ? overloads_one_cpu(sequencer) : overloads_cpus(sequencer)) ||
           (sequencer->depth > 1 && was_met(sequencer, now));
}
