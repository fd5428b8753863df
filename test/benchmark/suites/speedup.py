"""How much sooner tuned, as a whole process, has the cost that plain has after 2 s."""

from statistics import geometric_mean

from benchmark.bench import Bench
from benchmark.job import PLAIN, Job, Solver
from benchmark.report import Table, duration, median, number
from benchmark.rows import Row, stored_rows

TASKS = range(140, 501)
SLACKS = ("0.1", "0.02")


def race(bench: Bench, row: Row, seconds: float, seed: int) -> tuple[float, float, float] | None:
    """The target, the seconds after which plain found it, and the seconds of tuned's process."""
    plain = bench.store.find(Job(row, PLAIN, seconds, seed))
    # A baseline that is still at all-hardware has found nothing to race to.
    if not plain or plain.objective is None or plain.objective >= sum(row.graph.hw_cost):
        return None
    solver = Solver("tuned", f"--target {plain.objective:.0f}")
    for tuned in bench.alone([Job(row, solver, 5 * seconds, seed, bare=True)]):
        if tuned.objective is None or tuned.objective > plain.objective:
            bench.store.failures[f"speedup, {row.name}, seed {seed}"] = "tuned misses its target"
        return plain.objective, plain.trace[-1][0], tuned.wall_seconds
    return None


def run(bench: Bench) -> list[Table]:
    rows = bench.choose(r for r in stored_rows() if r.label in SLACKS and len(r.graph) in TASKS)
    seconds, seeds = bench.seconds or 2.0, range(1, (bench.seeds or 5) + 1)
    bench.store.measure([Job(r, PLAIN, seconds, seed) for seed in seeds for r in rows], bench.jobs)
    header = ["Graph, slack", f"`plain`'s cost, {seconds:g} s", "Found after", "`tuned`'s process"]
    table = Table("speedup", [*header, "Times sooner", "Least", "Most", "Seeds"])
    means = []
    for row in rows:
        races = [outcome for seed in seeds if (outcome := race(bench, row, seconds, seed))]
        if races:
            ratios = [plain / tuned for _, plain, tuned in races]
            means.append(geometric_mean(ratios))
            target, plain, tuned = map(median, zip(*races, strict=True))
            table.lines.append(
                [row.name, number(target), duration(plain), duration(tuned)]
                + [number(ratio) for ratio in (means[-1], min(ratios), max(ratios), len(ratios))]
            )
    if means:
        table.summary = (
            f"Geometric mean over the seeds and {len(means)} of the {len(rows)} rows: "
            f"{geometric_mean(means):.0f} times."
        )
    return [table]
