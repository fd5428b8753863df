/* One pass of windows over a large plan, from its start to its end.
 *
 * Changes inside a window leave the tails after it as they are, and it hands its heads on, so the
 * whole sweep needs no pass over the graph. The large plan's line is not kept up. */
#include "search/tuned/window.h"

#include <math.h>

/* Sorts the order by a mix of earliest and latest start, which keeps each CPU's sequence, and puts
 * tasks that can trade time side by side. */
static void sort_by_time(tsma_walk *walk) {
    tsma_plan *plan = &walk->plan;
    tsma_keyed *keys = walk->prices.ranked;
    int32_t count = plan->problem->task_count, early = tsma_random_below(walk->random, 9);
    for (int32_t position = 0; position < count; position++) {
        int32_t task = plan->solution.order[position];
        keys[position] = (tsma_keyed){early * (plan->head[task] - plan->duration[task]) -
                                          (8 - early) * plan->tail[task],
                                      task};
    }
    tsma_sort(keys, walk->prices.scratch, count);
    for (int32_t position = 0; position < count; position++) {
        plan->solution.order[position] = keys[position].index;
        plan->position[keys[position].index] = position;
    }
    plan->work += 100 * (int64_t)count;
}

static void find_cpu_tails(tsma_window *window, const tsma_plan *plan) {
    int32_t end = window->first + window->problem.task_count;
    for (int32_t cpu = 0; cpu < plan->problem->cpus; cpu++) {
        int32_t *place = &window->next_place[cpu];
        while (*place + 1 < plan->lane[cpu + 1] && plan->position[plan->line[*place + 1]] < end)
            ++*place;
        window->cpu_tail[cpu] = plan->place_tail[*place];
    }
}

static void hand_back(tsma_window *window, tsma_plan *plan) {
    tsma_plan *part = &window->walk.plan;
    tsma_plan_load(part, &window->solution, window->problem.deadline, window->cpu_head,
                   window->cpu_tail);
    for (int32_t position = 0; position < window->problem.task_count; position++) {
        int32_t local = part->solution.order[position], task = window->tasks[local];
        int change = part->solution.side[local] - plan->solution.side[task];
        for (int32_t i = 0; i < plan->problem->limit_count; i++)
            plan->use[i] += change * plan->problem->limits[i].use[task];
        plan->solution.order[window->first + position] = task;
        plan->solution.side[task] = part->solution.side[local];
        plan->solution.cpu[task] = part->solution.cpu[local];
        plan->head[task] = part->head[local];
    }
    for (int32_t cpu = 0; cpu < plan->problem->cpus; cpu++)
        window->cpu_head[cpu] = part->place_head[part->lane[cpu + 1] - 1];
}

static void improve_window(tsma_window *window, tsma_job *job, int64_t work) {
    tsma_walk *walk = &window->walk;
    tsma_plan_load(&walk->plan, &window->solution, window->problem.deadline, window->cpu_head,
                   window->cpu_tail);
    walk->plan.work += 150 * (int64_t)window->problem.task_count;
    tsma_walk_begin(walk, job, window->problem.pin, false);
    window->solution.measure.violation = INFINITY;
    tsma_walk_record(walk, &window->solution);
    tsma_tabu_search(walk, job->meter.spent + work, &window->solution);
}

void tsma_sweep(tsma_walk *walk, tsma_window *window, tsma_ticks deadline, int64_t work,
                tsma_solution *solution) {
    tsma_plan *plan = &walk->plan;
    tsma_meter *meter = &walk->job->meter;
    int32_t count = plan->problem->task_count;
    int32_t size = TSMA_WINDOW_TASKS / 4 + tsma_random_below(walk->random, TSMA_WINDOW_TASKS / 2);
    int64_t until = meter->spent + work;
    sort_by_time(walk);
    tsma_walk_spend(walk);
    for (int32_t cpu = 0; cpu < plan->problem->cpus; cpu++) {
        window->cpu_head[cpu] = 0;
        window->next_place[cpu] = plan->lane[cpu];
    }
    for (int32_t first = 0; first < count && !meter->interrupted;
         first += window->problem.task_count) {
        int32_t wanted = (int32_t)tsma_min(first ? size : 1 + tsma_random_below(walk->random, size),
                                           count - first);
        double left = (double)(count - first - wanted) / count;
        tsma_window_cut(window, plan, walk->fixed, first, wanted,
                        deadline + (tsma_ticks)(left * (double)(plan->totals.length - deadline)));
        find_cpu_tails(window, plan);
        improve_window(window, walk->job,
                       (until - meter->spent) / (count - first) * window->problem.task_count);
        hand_back(window, plan);
        tsma_walk_spend(&window->walk);
    }
    tsma_solution_copy(solution, &plan->solution, plan->problem);
}
