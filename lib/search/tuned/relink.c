/* Path relinking: from a child toward the best solution, one side at a time.
 *
 * Sides on which the two agree are held, so each repair and fill stays between them. */
#include "search/tuned/room.h"

/* A random task that is not yet on the guide's side, or -1. */
static int32_t pick_difference(tsma_walk *walk, const uint8_t *guide, const uint8_t *held) {
    int32_t count = 0;
    for (int32_t task = 0; task < walk->plan.problem->task_count; task++) {
        walk->tasks[count] = task;
        count += (walk->plan.solution.side[task] != guide[task]) & (held[task] == TSMA_SIDE_ANY);
    }
    walk->plan.work += walk->plan.problem->task_count;
    return count > 1 ? walk->tasks[tsma_random_below(walk->random, count)] : -1;
}

void tsma_relink_plan(tsma_job *job, tsma_solution *solution) {
    tsma_room *room = job->room;
    tsma_walk *walk = &room->walk;
    uint8_t *held = room->flags, *guide = room->guide;
    for (int32_t task = 0; task < job->problem->task_count; task++) {
        guide[task] = tsma_job_best(job)->side[task];
        held[task] = guide[task] == solution->side[task] ? guide[task] : TSMA_SIDE_ANY;
    }
    tsma_room_enter(job, solution);
    walk->fixed = held;
    /* It stops a third of the way there, so that the outcome is no copy of the best. */
    int32_t steps = tsma_distance(job->problem, solution, tsma_job_best(job)) / 3;
    for (; steps >= 0 && !tsma_walk_spend(walk); steps--) {
        int32_t task = pick_difference(walk, guide, held);
        if (task < 0)
            break;
        tsma_walk_next_step(walk);
        tsma_walk_flip(walk, task);
        held[task] = guide[task];
        tsma_repair(walk);
        tsma_fill(walk);
        tsma_walk_record(walk, solution);
    }
    /* Points on the path are rough, so the last is refined before it competes with the child. */
    walk->fixed = job->fixed;
    tsma_tabu_search(walk, job->meter.quota, solution);
}
