/* A few tasks out and a few in, chosen by a knapsack over the tasks near the margin.
 *
 * Cell c of the table holds the most that can be gained while the CPU's load grows by at most
 * c - MIDDLE. Tasks that go in and tasks that go out take turns, so a narrow band is enough. */
#include "search/tuned/walk.h"

#include <math.h>

enum {
    ITEMS = 24,
    HEAVIEST = 768,
    CELLS = 3 * HEAVIEST,
    HOPELESS = -(1 << 30)
};

typedef struct item {
    int32_t task, weight, gain; /* both are negative for a task that would go out */
} item;

struct tsma_table {
    int32_t rows[2][HEAVIEST + CELLS + HEAVIEST];
    uint8_t taken[ITEMS][CELLS / 8];
    item items[ITEMS];
    int32_t count, heaviest;
};

/* A stretch of time, and by how much the load in it can grow. */
typedef struct stretch {
    tsma_ticks begin, end, room;
    int32_t cpu;
} stretch;

struct tsma_table *tsma_table_allocate(tsma_arena *arena) {
    return tsma_arena_take(arena, 1, sizeof(struct tsma_table));
}

static stretch pick_stretch(tsma_walk *walk) {
    const tsma_plan *plan = &walk->plan;
    int32_t cpu = tsma_random_below(walk->random, plan->problem->cpus);
    int32_t first = plan->lane[cpu], count = plan->lane[cpu + 1] - first;
    if (tsma_random_chance(walk->random, 0.6)) {
        int32_t size = 1 + tsma_random_below(walk->random, count);
        first += tsma_random_below(walk->random, count - size + 1);
        count = size;
    }
    tsma_ticks longest = 0;
    for (int32_t place = first; place < first + count; place++)
        longest = tsma_max(longest, plan->place_head[place] + plan->place_tail[place]);
    return (stretch){plan->place_head[first], plan->deadline - plan->place_tail[first + count - 1],
                     plan->deadline - longest, cpu};
}

static bool can_take_part(const tsma_walk *walk, const stretch *span, int32_t task) {
    const tsma_plan *plan = &walk->plan;
    if (tsma_is_software(walk, task))
        return plan->solution.cpu[task] == span->cpu && plan->head[task] > span->begin &&
               plan->head[task] <= span->end;
    return tsma_max(plan->ready[task], span->begin) + plan->weight[task] <=
           tsma_min(plan->deadline - plan->after[task], span->end);
}

/* Goes outwards from the margin, and passes over some tasks so that each try is different. */
static void pick_items(tsma_walk *walk, const stretch *span, struct tsma_table *table) {
    const tsma_prices *prices = &walk->prices;
    int32_t picked[2][ITEMS / 2], count[2] = {0, 0}, distance = 0, most = ITEMS / 2;
    double share = 1 - 0.6 * tsma_random_unit(walk->random);
    for (; distance < 2 * prices->ranked_count && count[0] + count[1] < 2 * most; distance++) {
        int32_t rank = prices->margin + (distance % 2 ? -(distance + 1) / 2 : distance / 2);
        if (rank < 0 || rank >= prices->ranked_count)
            continue;
        int32_t task = prices->ranked[rank].index, side = walk->plan.solution.side[task];
        if (count[side] < most && walk->plan.weight[task] > 0 && tsma_can_flip(walk, task) &&
            can_take_part(walk, span, task) && tsma_random_chance(walk->random, share))
            picked[side][count[side]++] = task;
    }
    walk->plan.work += 6 * (int64_t)distance + walk->plan.totals.place_count;
    table->count = 0;
    for (int32_t i = 0; i < most; i++)
        for (int side = 0; side < 2; side++)
            if (i < count[side])
                table->items[table->count++].task = picked[side][i];
}

/* Scales times so that the heaviest fits the band, erring toward a load that is too high. Returns
 * the ticks in a cell. */
static tsma_ticks scale_items(const tsma_walk *walk, struct tsma_table *table) {
    tsma_ticks heaviest = 1;
    double richest = 0;
    for (int32_t i = 0; i < table->count; i++) {
        heaviest = tsma_max(heaviest, walk->plan.weight[table->items[i].task]);
        richest = fmax(richest, walk->prices.gain[table->items[i].task]);
    }
    tsma_ticks unit = (heaviest + HEAVIEST - 1) / HEAVIEST;
    int exponent;
    frexp(richest, &exponent);
    for (item *it = table->items; it < table->items + table->count; it++) {
        tsma_ticks weight = walk->plan.weight[it->task];
        int32_t gain = (int32_t)ldexp(walk->prices.gain[it->task], 23 - exponent);
        bool out = tsma_is_software(walk, it->task);
        it->weight = (int32_t)(out ? -(weight / unit) : (weight + unit - 1) / unit);
        /* Of two exchanges that gain the same, the one with fewer tasks is likelier to work. */
        it->gain = (out ? -gain : gain) - 1;
    }
    table->heaviest = (int32_t)((heaviest + unit - 1) / unit + 15) / 16 * 16;
    return unit;
}

/* Returns the last row. */
static const int32_t *fill_table(tsma_walk *walk, struct tsma_table *table, int32_t middle,
                                 int32_t cells) {
    int32_t *row = table->rows[0] + HEAVIEST, *next = table->rows[1] + HEAVIEST;
    for (int32_t cell = -table->heaviest; cell < cells + table->heaviest; cell++)
        next[cell] = row[cell] = cell >= middle && cell < cells ? 0 : HOPELESS;
    for (int32_t i = 0; i < table->count; i++) {
        walk->plan.kernels->knapsack_row(row, row - table->items[i].weight, table->items[i].gain,
                                         cells, next, table->taken[i]);
        int32_t *filled = next;
        next = row;
        row = filled;
    }
    walk->plan.work += 500 + cells + (int64_t)table->count * cells / 8;
    return row;
}

bool tsma_exchange(tsma_walk *walk) {
    struct tsma_table *table = walk->table;
    stretch span = pick_stretch(walk);
    pick_items(walk, &span, table);
    if (table->count < 2)
        return false;
    tsma_ticks unit = scale_items(walk, table);
    int32_t cells = 3 * table->heaviest, middle = cells / 2;
    int32_t cell = middle + (int32_t)tsma_min(span.room / unit, table->heaviest);
    if (fill_table(walk, table, middle, cells)[cell] <= 0)
        return false;
    int32_t entering[ITEMS], count = 0;
    for (int32_t i = table->count; i-- > 0;) {
        const item *it = &table->items[i];
        if (!(table->taken[i][cell / 8] >> (cell % 8) & 1))
            continue;
        cell -= it->weight;
        if (tsma_is_software(walk, it->task))
            tsma_walk_eject(walk, it->task);
        else
            entering[count++] = it->task;
    }
    tsma_plan_refresh(&walk->plan);
    for (int32_t i = 0; i < count; i++)
        tsma_walk_flip(walk, entering[i]);
    return true;
}
