"""tuned beside the plain baseline, CP-SAT, HiGHS and a genetic algorithm, for 10 s each."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version
from itertools import cycle

from benchmark.bench import Bench
from benchmark.job import CP_SAT, GENETIC, HIGHS, PLAIN, TUNED, Run, Solver
from benchmark.report import Table, duration, excess, mean, median, number, percent
from benchmark.rows import Row, generated_rows, stored_row, stored_rows

PEERS = [PLAIN, CP_SAT, HIGHS, GENETIC]
SOLVERS = [TUNED, *PEERS]
PACKAGES = ("ortools", "highspy", "pymoo")
SLACKS = ("0.02", "0.1", "0.5")
SEEDS = 3
REPEATED_EVERY = 4  # unless asked, only every so many rows have more than one long run


@dataclass
class Outcome:
    """Medians over the seeds; infinite for none."""

    seeds: int
    costs: list[float]  # at each mark
    seconds_to_best: float
    bound: float
    megabytes: float


def outcome(bench: Bench, row: Row, solver: Solver, marks: list[float]) -> Outcome:
    """The early marks also draw on the short runs that `tuned` makes with further seeds."""
    full = bench.store.by_seed(row, solver, marks[-1], bench.threads)
    early: dict[int, Run] = bench.store.by_seed(row, solver, marks[-2], bench.threads) | full
    costs = [median(run.objective_at(mark) for run in early.values()) for mark in marks[:-1]]
    return Outcome(
        len(full),
        [*costs, median(run.objective for run in full.values())],
        median(run.seconds_to(bench.store.best(row)) for run in full.values()),
        median(run.bound for run in full.values()),
        median(run.megabytes for run in full.values()),
    )


Outcomes = dict[Row, dict[Solver, Outcome]]


def overview(bench: Bench, outcomes: Outcomes, labels: list[str]) -> Table:
    header = ["Solver", *labels, "At the best", "Median time to it", "Proven gap", "Peak MB"]
    table = Table("peers", header)
    for solver in SOLVERS:
        own = [(bench.store.best(row), by_solver[solver]) for row, by_solver in outcomes.items()]
        cells = []
        for mark in range(len(labels)):
            over = [excess(o.costs[mark], best) for best, o in own if o.costs[mark] < math.inf]
            cells.append(f"{percent(mean(over))} ({len(over)})" if over else "-")
        times = [o.seconds_to_best for _, o in own if o.seconds_to_best < math.inf]
        gaps = [-excess(o.bound, o.costs[-1]) for _, o in own if o.bound + o.costs[-1] < math.inf]
        memory = [o.megabytes for _, o in own]
        table.lines.append(
            [solver.name, *cells, str(len(times)), duration(median(times))]
            + [f"{percent(mean(gaps))} ({len(gaps)})" if gaps else "-"]
            + [f"{number(median(memory))} to {number(max(memory))}"]
        )
    return table


def verdict(outcomes: Outcomes, labels: list[str]) -> str:
    def losses(beats: Callable[[Outcome, Outcome], bool]) -> list[str]:
        return [
            f"{row.name} ({', '.join(winners)})"
            for row, of in outcomes.items()
            if (winners := [p.name for p in PEERS if beats(of[p], of[TUNED])])
        ]

    early = losses(lambda peer, ours: peer.costs[-1] < ours.costs[1])
    late = losses(lambda peer, ours: peer.costs[-1] < ours.costs[-1])
    sooner = losses(lambda peer, ours: peer.seconds_to_best < ours.seconds_to_best)
    tighter = losses(lambda peer, ours: ours.bound < peer.bound < math.inf)
    return (
        f"After {labels[1]}, `tuned` is no higher than every peer after {labels[-1]} on "
        f"{len(outcomes) - len(early)} of {len(outcomes)} rows.\n\n"
        f"- A peer's {labels[-1]} beats `tuned`'s {labels[1]} on: {'; '.join(early) or 'none'}.\n"
        f"- A peer's {labels[-1]} beats `tuned`'s {labels[-1]} on: {'; '.join(late) or 'none'}.\n"
        f"- A peer has the best known cost sooner on: {'; '.join(sooner) or 'none'}.\n"
        f"- A peer proves a higher bound on: {'; '.join(tighter) or 'none'}.\n\n"
        f"Versions: {', '.join(f'{name} {version(name)}' for name in PACKAGES)}."
    )


def costs(bench: Bench, outcomes: Outcomes, labels: list[str]) -> Table:
    header = ["Graph, slack", "Best", *(f"`tuned`, {label}" for label in labels)]
    table = Table("peer_costs", [*header, *(peer.name for peer in PEERS), "Peers' seeds"])
    for row, of in outcomes.items():
        values = [bench.store.best(row), *of[TUNED].costs, *(of[p].costs[-1] for p in PEERS)]
        table.lines.append([row.name, *map(number, values), str(min(of[p].seeds for p in PEERS))])
    return table


def details(outcomes: Outcomes, labels: list[str]) -> Table:
    header = ["Graph, slack", "Solver", "Seeds", *labels, "Time to the best", "Bound", "Peak MB"]
    lines = [
        [row.name, solver.name, str(o.seeds), *map(number, o.costs), duration(o.seconds_to_best)]
        + [number(o.bound), number(o.megabytes)]
        for row, by_solver in outcomes.items()
        for solver, o in by_solver.items()
    ]
    return Table("peer_details", header, lines)


def one_slack_each() -> list[Row]:
    """Each stored graph once, with the slacks in turn."""
    graphs = dict.fromkeys(row.path.stem for row in stored_rows())
    return [stored_row(f"{graph} {slack}") for graph, slack in zip(graphs, cycle(SLACKS))]


def run(bench: Bench) -> list[Table]:
    offered = (stored_rows() if bench.all_rows else one_slack_each()) + generated_rows()
    rows, seconds = bench.choose(offered), bench.seconds or 10.0
    marks = [seconds / 1000, seconds / 100, seconds / 10, seconds]
    bench.measure(rows, [TUNED], marks[-2], bench.seeds or SEEDS)
    bench.measure(rows, SOLVERS, seconds, bench.peer_seeds or 1)
    if not bench.peer_seeds:
        bench.measure(bench.choose(offered[::REPEATED_EVERY]), SOLVERS, seconds, SEEDS)
    outcomes = {
        row: {solver: outcome(bench, row, solver, marks) for solver in SOLVERS}
        for row in rows
        if all(bench.runs(row, solver, seconds) for solver in SOLVERS)
    }
    if not outcomes:
        return []
    labels = [f"{mark:g} s" if mark >= 1 else f"{1000 * mark:g} ms" for mark in marks]
    summary = overview(bench, outcomes, labels)
    summary.summary = verdict(outcomes, labels)
    return [summary, costs(bench, outcomes, labels), details(outcomes, labels)]
