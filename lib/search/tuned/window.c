#include "search/tuned/window.h"

tsma_window *tsma_window_allocate(const tsma_problem *problem, const tsma_kernels *kernels,
                                  tsma_arena *arena) {
    tsma_window *window;
    if (!TSMA_TAKE(arena, window, 1))
        return NULL;
    tsma_problem *part = &window->problem;
    int32_t count = TSMA_WINDOW_TASKS;
    *part = *problem;
    part->task_count = count;
    part->goal = TSMA_LEAST_COST;
    part->budget = TSMA_UNLIMITED;
    for (int side = 0; side < 2; side++) {
        tsma_adjacency *adjacency = side ? &part->successors : &part->predecessors;
        TSMA_TAKE(arena, adjacency->first, count + 1);
        TSMA_TAKE(arena, adjacency->links, TSMA_WINDOW_LINKS);
        TSMA_TAKE(arena, part->time[side], count);
        TSMA_TAKE(arena, part->cost[side], count);
    }
    TSMA_TAKE(arena, part->pin, count);
    TSMA_TAKE(arena, part->release, count);
    TSMA_TAKE(arena, part->due, count);
    TSMA_TAKE(arena, part->limits, problem->limit_count);
    for (int32_t i = 0; i < problem->limit_count && !arena->failed; i++) {
        part->limits[i] = problem->limits[i];
        TSMA_TAKE(arena, part->limits[i].use, count);
    }
    TSMA_TAKE(arena, window->tasks, count);
    TSMA_TAKE(arena, window->cpu_head, problem->cpus);
    TSMA_TAKE(arena, window->cpu_tail, problem->cpus);
    TSMA_TAKE(arena, window->next_place, problem->cpus);
    tsma_solution_allocate(&window->solution, part, arena);
    tsma_wiring_allocate(&window->wiring, count, arena);
    tsma_walk_allocate(&window->walk, part, kernels, arena);
    window->walk.plan.wiring = &window->wiring;
    return window;
}

/* As many of the tasks as have room for the arcs among them. */
static int32_t count_that_fits(const tsma_plan *plan, int32_t first, int32_t count) {
    const tsma_adjacency *in = &plan->problem->predecessors;
    int32_t links = 0;
    for (int32_t local = 0; local < count; local++) {
        int32_t task = plan->solution.order[first + local];
        for (int32_t i = in->first[task]; i < in->first[task + 1]; i++)
            links += plan->position[in->links[i].task] >= first;
        if (links > TSMA_WINDOW_LINKS)
            return local;
    }
    return count;
}

/* Copies the links that stay inside, and returns the longest path over the others.
 *
 * Communication with the outside goes into the task's own times. Under the delay model that errs
 * on the safe side. Under the crossing model the task stays in software if leaving would lengthen
 * a software task outside; other errors are small, and are repaired after the sweep. */
static tsma_ticks cut_links(tsma_window *window, const tsma_plan *plan, bool inwards, int32_t local,
                            tsma_ticks longest) {
    tsma_problem *part = &window->problem;
    const tsma_adjacency *from =
        inwards ? &plan->problem->predecessors : &plan->problem->successors;
    tsma_adjacency *to = inwards ? &part->predecessors : &part->successors;
    const tsma_ticks *path = inwards ? plan->head : plan->tail;
    const uint8_t *side = plan->solution.side;
    int32_t task = window->tasks[local], count = to->first[local];
    tsma_ticks flipped = longest;
    for (int32_t i = from->first[task]; i < from->first[task + 1]; i++) {
        tsma_link link = from->links[i];
        int32_t other = plan->position[link.task] - window->first;
        if (other >= 0 && other < part->task_count) {
            to->links[count++] = (tsma_link){other, link.near, link.far};
            continue;
        }
        tsma_ticks delay = tsma_delay(part, side, task, &link);
        longest = tsma_max(longest, path[link.task] + delay);
        if (part->comm == TSMA_COMM_DELAY)
            flipped = tsma_max(flipped, path[link.task] + link.near - delay);
        if (part->comm == TSMA_COMM_CROSSING) {
            part->time[!side[link.task]][local] += link.near;
            if (side[task] == TSMA_SIDE_SOFTWARE && side[link.task] == TSMA_SIDE_SOFTWARE &&
                link.far > 0)
                part->pin[local] = TSMA_SIDE_SOFTWARE;
        }
    }
    to->first[local + 1] = count;
    part->time[!side[task]][local] += tsma_max(flipped - longest, 0);
    return longest;
}

static void cut_limits(tsma_window *window, const tsma_plan *plan) {
    tsma_problem *part = &window->problem;
    for (int32_t i = 0; i < part->limit_count; i++) {
        const tsma_limit *whole = &plan->problem->limits[i];
        tsma_limit *limit = &part->limits[i];
        for (int32_t local = 0; local < part->task_count; local++)
            limit->use[local] = whole->use[window->tasks[local]];
        /* The window gets its share of what is to spare, or of what must be saved. */
        double share = (double)part->task_count / (plan->problem->task_count - window->first);
        limit->capacity = tsma_use_of(part, limit, window->solution.side) +
                          (tsma_ticks)(share * (double)(whole->capacity - plan->use[i]));
    }
}

void tsma_window_cut(tsma_window *window, const tsma_plan *plan, const uint8_t *fixed,
                     int32_t first, int32_t count, tsma_ticks deadline) {
    const tsma_problem *problem = plan->problem;
    tsma_problem *part = &window->problem;
    window->first = first;
    part->task_count = count_that_fits(plan, first, count);
    part->deadline = deadline;
    part->horizon = problem->horizon / problem->task_count * part->task_count;
    for (int32_t local = 0; local < part->task_count; local++) {
        int32_t task = window->tasks[local] = plan->solution.order[first + local];
        for (int side = 0; side < 2; side++) {
            part->time[side][local] = problem->time[side][task];
            part->cost[side][local] = problem->cost[side][task];
        }
        part->pin[local] = fixed[task];
        part->release[local] = cut_links(window, plan, true, local, problem->release[task]);
        part->due[local] = deadline - cut_links(window, plan, false, local, plan->margin[task]);
        window->solution.side[local] = plan->solution.side[task];
        window->solution.cpu[local] = plan->solution.cpu[task];
        window->solution.order[local] = local;
    }
    cut_limits(window, plan);
    tsma_wiring_build(&window->wiring, part);
}
