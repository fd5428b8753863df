"""Which algorithms run on which graphs, and the runs that come of it."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from benchmark.job import Job, Run, Solver
from benchmark.report import excess
from benchmark.rows import Row, stored_row
from benchmark.store import Store

SLACKS = ("0.5", "0.1")


def paper_rows(*sizes: int) -> list[Row]:
    return [stored_row(f"paper-{tasks} {slack}") for slack in SLACKS for tasks in sizes]


@dataclass(frozen=True)
class Experiment:
    name: str
    rows: list[Row]
    settings: dict[str, str]  # each one's flags, by its name
    seed_share: float = 1
    work_factor: float = 1


# The published algorithms have no bound, so none may end their runs.
PAPER, EA, ENSA = (f"--preset {preset} --bound off" for preset in ("paper", "ea", "ensa"))
WITHOUT_SHORTCUTS = {"plain": f"{PAPER} --shortcuts off", "EA": EA, "ENSA-HSP": ENSA}
# The library holds back its reports after one has been slow, which would put steps in the curves.
TRACED = "--progress-interval 0.001"
ALGORITHMS = Experiment(
    "algorithms",
    paper_rows(30, 60, 90, 120),
    {
        name: f"{flags} {TRACED}"
        for name, flags in ({"tuned": "--preset tuned", "paper": PAPER} | WITHOUT_SHORTCUTS).items()
    },
)
LONG = Experiment("long", paper_rows(120), WITHOUT_SHORTCUTS, seed_share=0.25, work_factor=10)
PENALTIES = Experiment(
    "penalties",
    ALGORITHMS.rows,
    {"adaptive": ALGORITHMS.settings["paper"]}
    | {f"exact {w}": f"{PAPER} --penalty exact --penalty-weight {w}" for w in (1, 100, 200)},
)


@dataclass(frozen=True)
class Grid:
    """Each value of one option with each value of another, on paper-90."""

    name: str
    flags: str
    options: tuple[str, str]
    lines: tuple[float, ...]
    columns: tuple[float, ...]
    seed_share: float = 1

    def setting(self, line: float, column: float) -> str:
        first, second = (option.replace("_", "-") for option in self.options)
        return f"--{first} {line:g} --{second} {column:g}"

    @property
    def experiment(self) -> Experiment:
        names = [self.setting(line, column) for line in self.lines for column in self.columns]
        settings = {name.replace("--", ""): f"{self.flags} {name}" for name in names}
        return Experiment(self.name, paper_rows(90), settings, self.seed_share)

    def cells(self) -> list[list[str]]:
        """The settings' names, line by line."""
        names, width = list(self.experiment.settings), len(self.columns)
        return [names[first : first + width] for first in range(0, len(names), width)]


GRID = Grid(
    "grid", PAPER, ("population", "diversity_weight"), (5, 10, 20, 40), (0, 0.03, 0.1, 0.3, 1, 3)
)
EA_GRID = Grid(
    "ea_grid",
    EA,
    ("population", "mutation_rate"),
    (30, 100, 300),
    (0.0025, 0.005, 0.011, 0.022),
    0.5,
)
ENSA_GRID = Grid(
    "ensa_grid", ENSA, ("negative_size", "negative_distance"), (20, 100), (0, 1, 3), 0.5
)
GRIDS = [GRID, EA_GRID, ENSA_GRID]
EXPERIMENTS = [*(grid.experiment for grid in GRIDS), ALGORITHMS, PENALTIES, LONG]


def seconds_to_cost(run: Run) -> float:
    """Processor time up to the last improvement, by its share of the work."""
    return run.processor_seconds * min(1, run.trace[-1][1] / run.work) if run.work else 0


@dataclass
class Study:
    store: Store
    seeds: int
    work: float

    def jobs(self, experiment: Experiment, row: Row, setting: str) -> Iterator[Job]:
        flags = (
            f"{experiment.settings[setting]} --work-limit {self.work * experiment.work_factor:g}"
        )
        seeds = max(1, round(self.seeds * experiment.seed_share))
        return (Job(row, Solver(setting, flags), None, seed) for seed in range(1, seeds + 1))

    def measure(self, experiment: Experiment, at_once: int) -> None:
        pairs = [(row, setting) for row in experiment.rows for setting in experiment.settings]
        self.store.measure((job for pair in pairs for job in self.jobs(experiment, *pair)), at_once)

    def runs(self, experiment: Experiment, row: Row, setting: str) -> list[Run]:
        return [run for job in self.jobs(experiment, row, setting) if (run := self.store.find(job))]

    def costs(self, experiment: Experiment, row: Row, setting: str) -> list[float]:
        runs = self.runs(experiment, row, setting)
        return [run.objective for run in runs if run.objective is not None]

    def excesses(self, experiment: Experiment, row: Row, setting: str) -> list[float]:
        """Each run's cost over the best known one, as a share."""
        best = self.store.best(row)
        return [excess(cost, best) for cost in self.costs(experiment, row, setting)]

    def write_runs(self, path: Path) -> None:
        with path.open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            header = "experiment graph slack setting seed cost seconds seconds_to_cost work_to_cost"
            writer.writerow(header.split())
            writer.writerows(
                [experiment.name, row.path.stem, row.label, setting, seed, run.objective]
                + [round(run.processor_seconds, 4), round(seconds_to_cost(run), 4)]
                + [run.trace[-1][1]]
                for experiment in EXPERIMENTS
                for row in experiment.rows
                for setting in experiment.settings
                for seed, run in enumerate(self.runs(experiment, row, setting), 1)
            )
