/* The passes that compute heads and tails. Most of the search's time is spent here. */
#include "schedule/plan.h"

/* Tails are heads of the reversed graph, so one pass serves both. */
typedef struct direction {
    const tsma_fan *fans;
    const tsma_adjacency *adjacency;
    const tsma_ticks *least;
    const int32_t *on_cpu;
    tsma_ticks *by_arcs, *path;
} direction;

static tsma_ticks over_links(const tsma_plan *plan, const direction *way, int32_t task) {
    const tsma_link *link = way->adjacency->links + way->adjacency->first[task];
    const tsma_link *end = way->adjacency->links + way->adjacency->first[task + 1];
    const uint8_t *side = plan->solution.side;
    tsma_ticks longest = 0;
    if (plan->problem->comm != TSMA_COMM_DELAY) {
        for (; link < end; link++)
            longest = tsma_max(longest, way->path[link->task]);
        return longest;
    }
    for (; link < end; link++)
        longest =
            tsma_max(longest, way->path[link->task] +
                                  (link->near & -(tsma_ticks)(side[task] ^ side[link->task])));
    return longest;
}

static inline void pass(const tsma_plan *plan, const direction *way, int32_t first, int32_t end,
                        int32_t step) {
    const int32_t *order = plan->solution.order, *on_cpu = way->on_cpu;
    const tsma_ticks *duration = plan->duration, *least = way->least;
    const tsma_fan *fans = way->fans;
    tsma_ticks *path = way->path, *by_arcs = way->by_arcs;
    for (int32_t position = first; position != end; position += step) {
        int32_t task = order[position];
        const int32_t *fan = fans[task].task;
        tsma_ticks longest;
        if (fan[0] >= 0)
            longest = tsma_max(tsma_max(path[fan[0]], path[fan[1]]),
                               tsma_max(path[fan[2]], path[fan[3]]));
        else
            longest = over_links(plan, way, task);
        by_arcs[task] = longest = tsma_max(longest, least[task]);
        path[task] = tsma_max(longest, path[on_cpu[task]]) + duration[task];
    }
}

static void total_up(tsma_plan *plan) {
    const tsma_ticks *head = plan->head, *tail = plan->tail;
    const int32_t *line = plan->line;
    tsma_ticks *place_head = plan->place_head, *place_tail = plan->place_tail;
    tsma_ticks length = 0, loosest = TSMA_UNLIMITED;
    for (int32_t place = 0, count = plan->totals.place_count; place < count; place++) {
        tsma_ticks before = head[line[place]], behind = tail[line[place + 1]];
        place_head[place] = before;
        place_tail[place] = behind;
        length = tsma_max(length, before + behind);
        loosest = tsma_min(loosest, before + behind);
    }
    for (int32_t i = 0; i < plan->wiring->entry_count; i++) {
        int32_t task = plan->wiring->entries[i];
        length = tsma_max(length, plan->problem->release[task] + tail[task]);
    }
    plan->totals.length = length;
    plan->totals.loosest = loosest;
}

void tsma_plan_refresh(tsma_plan *plan) {
    const tsma_problem *problem = plan->problem;
    const tsma_wiring *wiring = plan->wiring;
    const direction forward = {wiring->predecessors, &problem->predecessors,
                               problem->release,     plan->before,
                               plan->ready,          plan->head};
    const direction backward = {wiring->successors, &problem->successors, plan->margin,
                                plan->behind,       plan->after,          plan->tail};
    pass(plan, &forward, plan->stale_from, problem->task_count, 1);
    pass(plan, &backward, plan->stale_to, -1, -1);
    total_up(plan);
    int64_t visited = problem->task_count - plan->stale_from + plan->stale_to + 1;
    plan->work += 60 + wiring->work_per_task *
                           (visited + (plan->totals.place_count + wiring->entry_count) / 3);
    plan->stale_from = problem->task_count;
    plan->stale_to = -1;
}
