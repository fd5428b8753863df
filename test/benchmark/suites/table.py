"""The stored rows: cost and proven gap after 1 s, and the best known cost within 2 s."""

from benchmark.bench import Bench
from benchmark.job import TUNED
from benchmark.report import Table, duration, excess, mean, median, number, percent
from benchmark.rows import known, stored_rows

SMALL_TASKS = 500
TOLERANCE = 0.003


def run(bench: Bench) -> list[Table]:
    rows, seconds = bench.choose(stored_rows()), bench.seconds or 1.0
    for limit in (seconds, 2 * seconds):
        bench.measure(rows, [TUNED], limit, bench.seeds or 1)
    short, long = f"{seconds:g} s", f"{2 * seconds:g} s"
    header = ["Graph, slack", "`plain_10s`", "`best`", f"Cost, {short}", "Over `best`", "Bound"]
    table = Table("table", [*header, "Proven gap", f"Cost, {long}", "Time to `best`"])
    good = reached = 0
    small_gaps = []
    for row in rows:
        # The first seed alone unless more are asked for, so that the table can be repeated.
        first, second = (
            bench.runs(row, TUNED, limit, bench.seeds or 1) for limit in (seconds, 2 * seconds)
        )
        plain, best = (int(known()[row.name][column]) for column in ("plain_10s", "best"))
        cost, later = (median(run.objective for run in runs) for runs in (first, second))
        bound = median(run.bound for run in first)
        gap = -excess(bound, cost)
        good += cost <= plain and excess(cost, best) <= TOLERANCE
        reached += later <= best
        if len(row.graph) <= SMALL_TASKS:
            small_gaps.append(gap)
        table.lines.append(
            [row.name, str(plain), str(best), number(cost), percent(excess(cost, best))]
            + [number(bound), "optimal" if cost == bound else percent(gap), number(later)]
            + [duration(median(run.seconds_to(best) for run in second))]
        )
    table.summary = (
        f"After {short}, {good} of {len(rows)} rows are no higher than `plain_10s` and within "
        f"{TOLERANCE:.1%} of `best`. Up to {SMALL_TASKS} tasks, the proven gap averages "
        f"{percent(mean(small_gaps))}, and {small_gaps.count(0)} of {len(small_gaps)} rows are "
        f"proven optimal. After {long}, {reached} of {len(rows)} rows are at `best` or lower."
    )
    return [table]
