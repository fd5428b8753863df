#include "search/flip/room.h"

static int32_t word_count(const tsma_problem *problem) {
    return (problem->task_count + 63) / 64;
}

void *tsma_flip_share(const tsma_problem *problem, const tsma_search_options *options,
                      const tsma_hooks *hooks, tsma_arena *arena) {
    tsma_flip_shared *shared;
    if (!TSMA_TAKE(arena, shared, 1))
        return NULL;
    if (options->scheduler == TSMA_SCHEDULER_PRIORITIES &&
        TSMA_TAKE(arena, shared->priority_rank, problem->task_count))
        tsma_rank_by_priority(problem, hooks->priorities, shared->priority_rank);
    if (options->preset == TSMA_PRESET_ENSA) {
        tsma_negative_set *set = &shared->negatives;
        set->words = word_count(problem);
        set->capacity = (int32_t)options->negative_size;
        TSMA_TAKE(arena, set->bits, (int64_t)set->capacity * set->words);
    }
    return shared;
}

void *tsma_flip_furnish(const tsma_problem *problem, const tsma_search_options *options,
                        const void *shared, tsma_arena *arena) {
    (void)options;
    (void)shared;
    tsma_flip_room *room;
    if (!TSMA_TAKE(arena, room, 1))
        return NULL;
    tsma_lister_allocate(&room->lister, problem, arena);
    tsma_solution_allocate(&room->current, problem, arena);
    tsma_solution_allocate(&room->probe, problem, arena);
    tsma_solution_allocate(&room->chosen, problem, arena);
    tsma_outlook_allocate(&room->outlook, problem, arena);
    TSMA_TAKE(arena, room->barred, problem->task_count);
    TSMA_TAKE(arena, room->tabu_until, problem->task_count);
    TSMA_TAKE(arena, room->packed, word_count(problem));
    TSMA_TAKE(arena, room->flips.items, problem->task_count);
    return room;
}
