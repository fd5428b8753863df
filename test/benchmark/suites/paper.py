"""The preset paper: what its shortcuts gain, and its cost after 1 s."""

from benchmark.bench import Bench
from benchmark.job import PAPER, PLAIN
from benchmark.race import race
from benchmark.report import Table, excess, median, number, percent
from benchmark.rows import known, stored_rows

SHORTCUT_ROWS = ["paper-120 0.5", "paper-120 0.1", "paper-120 0.02"]
GRAPHS = ("paper-30", "paper-60", "paper-90", "paper-120")
TOLERANCE = 0.01


def costs(bench: Bench, seconds: float) -> Table:
    rows = bench.choose(row for row in stored_rows() if row.path.stem in GRAPHS)
    bench.measure(rows, [PAPER], seconds, bench.seeds or 3)
    header = ["Graph, slack", "`plain_10s`", f"`paper`, {seconds:g} s", "Its worst seed"]
    table = Table("paper_costs", [*header, "Worst over `plain_10s`"])
    within = 0
    for row in rows:
        if found := [median([run.objective]) for run in bench.runs(row, PAPER, seconds)]:
            plain = int(known()[row.name]["plain_10s"])
            over = excess(max(found), plain)
            within += over <= TOLERANCE
            cells = map(number, (plain, median(found), max(found)))
            table.lines.append([row.name, *cells, percent(over)])
    table.summary = (
        f"Every seed is within {TOLERANCE:.0%} of `plain_10s` on {within} of "
        f"{len(table.lines)} rows."
    )
    return table


def run(bench: Bench) -> list[Table]:
    seconds = bench.seconds or 1.0
    generations = f"--generations {round(50 * seconds)}"
    settings = {"off": (PLAIN.given(generations), 1), "on": (PAPER.given(generations), 1)}
    return [race(bench, "shortcuts", SHORTCUT_ROWS, settings), costs(bench, seconds)]
