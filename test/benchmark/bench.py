"""What each suite works with: the command line's settings and the store of runs."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from benchmark.job import Job, Run, Solver
from benchmark.rows import Row
from benchmark.store import Store


@dataclass
class Bench:
    store: Store
    row_pattern: str | None
    all_rows: bool
    seeds: int | None
    peer_seeds: int | None
    seconds: float | None
    threads: int
    jobs: int
    rows_seen: set[Row] = field(default_factory=set)

    def wants(self, row_name: str) -> bool:
        return bool(re.search(self.row_pattern or "", row_name))

    def choose(self, rows: Iterable[Row]) -> list[Row]:
        chosen = [row for row in rows if self.wants(row.name)]
        self.rows_seen.update(chosen)
        return chosen

    def measure(self, rows: list[Row], solvers: list[Solver], seconds: float, seeds: int) -> None:
        """Seed by seed and row by row, so that a run that is cut short still compares alike."""
        jobs = [
            Job(row, solver, seconds, seed, self.threads)
            for seed in range(1, seeds + 1)
            for row in rows
            for solver in solvers
        ]
        self.store.measure(jobs, self.jobs)

    def runs(self, row: Row, solver: Solver, seconds: float) -> list[Run]:
        """With every seed that has been measured."""
        return list(self.store.by_seed(row, solver, seconds, self.threads).values())

    def alone(self, jobs: list[Job]) -> list[Run]:
        """The jobs' runs, each made with the machine to itself."""
        self.store.measure(jobs, 1)
        return [run for job in jobs if (run := self.store.find(job))]
