"""Times settings that must all make the same search, so that their times compare their speeds."""

from benchmark.bench import Bench
from benchmark.job import Job, Solver
from benchmark.report import Table, duration, median, number
from benchmark.rows import stored_row

Setting = tuple[Solver, int]  # with its threads


def race(
    bench: Bench, name: str, rows: list[str], settings: dict[str, Setting], seeds: int = 3
) -> Table:
    """The settings take turns, and each is compared with the first."""
    first, *others = settings
    header = [f"{label}: {what}" for label in others for what in ("time", "times as fast")]
    table = Table(name, ["Graph, slack", f"{first}: time", *header])
    for row in bench.choose(map(stored_row, rows)):
        rounds = [
            bench.alone([Job(row, s, None, seed, threads) for s, threads in settings.values()])
            for seed in range(1, (bench.seeds or seeds) + 1)
        ]
        rounds = [runs for runs in rounds if len(runs) == len(settings)]
        if any(len({run.objective for run in runs}) > 1 for runs in rounds):
            bench.store.failures[f"{name}, {row.name}"] = "the settings give different costs"
        elif rounds:
            cells = [row.name, duration(median(runs[0].seconds for runs in rounds))]
            for column in range(1, len(settings)):
                cells.append(duration(median(runs[column].seconds for runs in rounds)))
                cells.append(number(median(r[0].seconds / r[column].seconds for r in rounds), 2))
            table.lines.append(cells)
    return table
