"""The stored rows: cost and proven gap after 1 s, and the best known cost within 2 s."""

from benchmark.bench import Bench
from benchmark.job import TUNED, Job
from benchmark.report import Table, duration, excess, mean, median, number, percent
from benchmark.rows import known, stored_rows

SMALL_TASKS = 500
TOLERANCE = 0.003
THREADS = 2


def run(bench: Bench) -> list[Table]:
    seconds, seeds = bench.seconds or 1.0, range(1, (bench.seeds or 1) + 1)
    short, long = f"{seconds:g} s", f"{2 * seconds:g} s"
    header = ["Graph, slack", "`plain_10s`", "`reference`", "`best`", f"Cost, {short}", "Bound"]
    table = Table("table", [*header, "Proven gap", f"Cost, {long}", "Time to `reference`"])
    good = at_reference = at_best = 0
    small_gaps = []
    for row in bench.choose(stored_rows()):
        first, second = (
            bench.alone([Job(row, TUNED, limit, seed, THREADS) for seed in seeds])
            for limit in (seconds, 2 * seconds)
        )
        if not first or not second:
            continue
        plain, reference = (int(known()[row.name][name]) for name in ("plain_10s", "reference"))
        best = bench.store.best(row)
        cost, later = (median(run.objective for run in runs) for runs in (first, second))
        bound = median(run.bound for run in first)
        gap = -excess(bound, cost)
        good += cost <= plain and excess(cost, best) <= TOLERANCE
        at_reference += later <= reference
        at_best += later <= best
        if len(row.graph) <= SMALL_TASKS:
            small_gaps.append(gap)
        table.lines.append(
            [row.name, *map(number, (plain, reference, best, cost, bound))]
            + ["optimal" if cost == bound else percent(gap), number(later)]
            + [duration(median(run.seconds_to(reference) for run in second))]
        )
    count = len(table.lines)
    table.summary = (
        f"After {short}, {good} of {count} rows are no higher than `plain_10s` and within "
        f"{TOLERANCE:.1%} of `best`. Up to {SMALL_TASKS} tasks, the proven gap averages "
        f"{percent(mean(small_gaps))}, and {small_gaps.count(0)} of {len(small_gaps)} rows are "
        f"proven optimal. After {long}, {at_reference} of {count} rows are at `reference` or "
        f"lower, and {at_best} are at `best`."
    )
    return [table]
