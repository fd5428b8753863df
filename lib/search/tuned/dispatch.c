/* List scheduling that keeps a deadline by giving up on software tasks that come too late. */
#include "search/tuned/room.h"

typedef struct dispatcher {
    const tsma_problem *problem;
    tsma_lister *lister;
    tsma_solution *solution;
    const tsma_ticks *latest; /* by task: its latest start if all that can be is in hardware */
    const uint8_t *hasty;     /* by task: its side then */
    int32_t ordered;
} dispatcher;

static void arrive(dispatcher *state, int32_t task) {
    if (state->solution->side[task] == TSMA_SIDE_HARDWARE)
        state->solution->order[state->ordered++] = task;
    else
        tsma_heap_push(&state->lister->arrivals, state->lister->ready[task], task);
}

static int32_t choose(dispatcher *state) {
    tsma_lister *lister = state->lister;
    tsma_ticks now = lister->cpus.items[0].key;
    if (lister->queue.count == 0)
        now = tsma_max(now, lister->arrivals.items[0].key);
    while (lister->arrivals.count > 0 && lister->arrivals.items[0].key <= now) {
        int32_t task = tsma_heap_pop(&lister->arrivals).index;
        tsma_heap_push(&lister->queue, lister->rank[task], task);
    }
    return tsma_heap_pop(&lister->queue).index;
}

/* Returns the task's finish. */
static tsma_ticks start_task(dispatcher *state, int32_t task) {
    tsma_lister *lister = state->lister;
    uint8_t *side = state->solution->side;
    if (side[task] == TSMA_SIDE_SOFTWARE) {
        tsma_ticks finish = tsma_max(lister->ready[task], lister->cpus.items[0].key) +
                            tsma_duration(state->problem, side, task);
        if (state->hasty[task] == TSMA_SIDE_SOFTWARE ||
            finish <= state->latest[task] + tsma_duration(state->problem, state->hasty, task)) {
            int32_t cpu = tsma_heap_pop(&lister->cpus).index;
            tsma_heap_push(&lister->cpus, finish, cpu);
            state->solution->cpu[task] = (int16_t)cpu;
            return finish;
        }
        side[task] = TSMA_SIDE_HARDWARE;
    }
    return lister->ready[task] + tsma_duration(state->problem, side, task);
}

static void run(dispatcher *state, tsma_meter *meter) {
    const tsma_problem *problem = state->problem;
    const tsma_adjacency *in = &problem->predecessors, *out = &problem->successors;
    tsma_lister *lister = state->lister;
    tsma_solution *solution = state->solution;
    lister->arrivals.count = lister->queue.count = lister->cpus.count = 0;
    for (int32_t cpu = 0; cpu < problem->cpus; cpu++)
        tsma_heap_push(&lister->cpus, 0, cpu);
    for (int32_t task = 0; task < problem->task_count; task++) {
        lister->ready[task] = problem->release[task];
        lister->waiting[task] = in->first[task + 1] - in->first[task];
        if (lister->waiting[task] == 0)
            arrive(state, task);
    }
    for (int32_t done = 0; done < problem->task_count; done++) {
        if (done == state->ordered)
            solution->order[state->ordered++] = choose(state);
        int32_t task = solution->order[done];
        tsma_ticks finish = start_task(state, task);
        for (int32_t i = out->first[task]; i < out->first[task + 1]; i++) {
            int32_t next = out->links[i].task;
            lister->ready[next] =
                tsma_max(lister->ready[next],
                         finish + tsma_delay(problem, solution->side, task, &out->links[i]));
            if (--lister->waiting[next] == 0)
                arrive(state, next);
        }
    }
    tsma_meter_spend(meter, 2 * tsma_list_work(problem));
}

void tsma_dispatch(tsma_job *job, tsma_solution *solution, tsma_ticks deadline) {
    tsma_room *room = job->room;
    tsma_problem problem = *job->problem;
    problem.deadline = deadline;
    for (int32_t task = 0; task < problem.task_count; task++)
        room->flags[task] = tsma_allowed_side(&problem, task, TSMA_SIDE_HARDWARE);
    tsma_rank_by_path(&problem, room->flags, room->latest);
    tsma_rank_by_path(&problem, solution->side, room->lister.rank);
    dispatcher state = {&problem, &room->lister, solution, room->latest, room->flags, 0};
    run(&state, &job->meter);
    /* A task that went to hardware can have changed its neighbours' times. */
    solution->measure = tsma_timing_forward(&room->timing, job->problem, solution);
}
