"""Threads, vectors, 100,000 tasks, runs with no limits, and the trade-off curve."""

from pathlib import Path

from benchmark.bench import Bench
from benchmark.job import TUNED, Job
from benchmark.race import race
from benchmark.report import Table, duration, excess, median, number, percent
from benchmark.rows import Row, generated_graph, slack_row, stored_row
from benchmark.suites import curve

SPEED_ROWS = ["forkjoin-201 0.02", "paper-500 0.02", "large-2002 0.02", "large-10004 0.1"]
UNLIMITED_ROWS = ["paper-500 0.1", "paper-500 0.02", "large-10004 0.1", "large-10004 0.02"]
HUGE_FAMILIES = ("fans", "layered")
HUGE_TASKS = 100_000


def vector_sets() -> list[str]:
    info = Path("/proc/cpuinfo")
    flags = info.read_text().split() if info.exists() else []
    return [name for name, flag in (("avx2", "avx2"), ("avx512", "avx512vl")) if flag in flags]


def races(bench: Bench, seconds: float) -> list[Table]:
    long, short = (TUNED.given(f"--work-limit {work * seconds:g}") for work in (1000, 200))
    threads = {"1 thread": (long, 1), "2 threads": (long, 2)}
    vectors = {name: (short.given(f"--simd {name}"), 1) for name in ["off", *vector_sets()]}
    return [
        race(bench, "threads", SPEED_ROWS, threads, seeds=7),
        race(bench, "vectors", SPEED_ROWS, vectors, seeds=21),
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
