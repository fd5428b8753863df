"""Threads, vectors, shortcuts, 100,000 tasks, runs with no limits, and the trade-off curve."""

from dataclasses import replace
from pathlib import Path

from benchmark.bench import Bench
from benchmark.job import PAPER, PLAIN, TUNED, Job, Solver
from benchmark.report import Table, duration, excess, median, number, percent
from benchmark.rows import Row, generated_graph, slack_row, stored_row
from benchmark.suites import curve

SPEED_ROWS = ["forkjoin-201 0.02", "paper-500 0.02", "large-2002 0.02", "large-10004 0.1"]
SHORTCUT_ROWS = ["paper-120 0.5", "paper-120 0.1", "paper-120 0.02"]
UNLIMITED_ROWS = ["paper-500 0.1", "paper-500 0.02", "large-10004 0.1", "large-10004 0.02"]
HUGE_FAMILIES = ("fans", "layered")
HUGE_TASKS = 100_000

Setting = tuple[Solver, int]  # with its threads


def vector_sets() -> list[str]:
    info = Path("/proc/cpuinfo")
    flags = info.read_text().split() if info.exists() else []
    return [name for name, flag in (("avx2", "avx2"), ("avx512", "avx512vl")) if flag in flags]


def race(bench: Bench, name: str, rows: list[str], settings: dict[str, Setting]) -> Table:
    """Times settings that must all follow one path, taking turns, against the first of them."""
    first, *others = settings
    header = [f"{label}: {what}" for label in others for what in ("time", "times as fast")]
    table = Table(name, ["Graph, slack", f"{first}: time", *header])
    for row in bench.choose(map(stored_row, rows)):
        rounds = [
            bench.alone([Job(row, s, None, seed, threads) for s, threads in settings.values()])
            for seed in range(1, (bench.seeds or 3) + 1)
        ]
        rounds = [runs for runs in rounds if len(runs) == len(settings)]
        if any(len({run.objective for run in runs}) > 1 for runs in rounds):
            raise RuntimeError(f"{row.name}: {' and '.join(settings)} give different answers")
        cells = [row.name]
        for column in range(len(settings)):
            cells.append(duration(median(runs[column].seconds for runs in rounds)))
            if column:
                cells.append(number(median(r[0].seconds / r[column].seconds for r in rounds), 2))
        if rounds:
            table.lines.append(cells)
    return table


def limited(solver: Solver, flags: str) -> Solver:
    return replace(solver, flags=f"{solver.flags} {flags}".strip())


def races(bench: Bench, seconds: float) -> list[Table]:
    tuned = limited(TUNED, f"--work-limit {400 * seconds:g}")
    threads = {"1 thread": (tuned, 1), "2 threads": (tuned, 2)}
    vectors = {name: (limited(tuned, f"--simd {name}"), 1) for name in ["off", *vector_sets()]}
    generations = f"--generations {round(20 * seconds)}"
    shortcuts = {"off": (limited(PLAIN, generations), 1), "on": (limited(PAPER, generations), 1)}
    return [
        race(bench, "threads", SPEED_ROWS, threads),
        race(bench, "vectors", SPEED_ROWS, vectors),
        race(bench, "shortcuts", SHORTCUT_ROWS, shortcuts),
    ]


def sizes(bench: Bench, name: str, rows: list[Row], seconds: float | None) -> Table:
    header = ["Graph, slack", "Whole process", "Peak MB", "Cost", "Bound", "Over the bound"]
    table = Table(name, header)
    for row in bench.choose(rows):
        for run in bench.alone([Job(row, TUNED, seconds, threads=2)]):
            over = excess(median([run.objective]), median([run.bound]))
            table.lines.append(
                [row.name, duration(run.wall_seconds), number(run.megabytes)]
                + [number(run.objective), number(run.bound), percent(over, 3)]
            )
    return table


def run(bench: Bench) -> list[Table]:
    seconds = bench.seconds or 1.0
    huge = [
        slack_row(generated_graph(family, HUGE_TASKS), 0.1)
        for family in HUGE_FAMILIES
        if bench.wants(f"{family}-{HUGE_TASKS} 0.1")
    ]
    return [
        *races(bench, seconds),
        sizes(bench, "huge", huge, 10 * seconds),
        sizes(bench, "unlimited", [stored_row(name) for name in UNLIMITED_ROWS], None),
        curve.run(bench),
    ]
