"""What the peers share: tsma-solve's flags, a good start, and the way to report.

A peer prints a line of JSON for each better schedule, so that one that is killed loses nothing.
"""

import argparse
import json
import math
import resource
import sys
import time
from bisect import bisect_left
from collections.abc import Callable, Sequence
from pathlib import Path

from benchmark.graph import read_graph
from benchmark.schedule import Question, Schedule, list_schedule

MEMORY_LIMIT = 8 << 30  # bytes of address space


class Harness:
    def __init__(self) -> None:
        parser = argparse.ArgumentParser()
        parser.add_argument("file", type=Path)
        for name in ("deadline", "budget", "cpus", "seed", "threads"):
            parser.add_argument(f"--{name}", type=int)
        parser.add_argument("--comm")
        parser.add_argument("--time-limit", type=float)
        parser.add_argument("--trace", action="store_true")
        given = parser.parse_args()
        self.graph = read_graph(given.file)
        self.question = Question(given.deadline, given.budget, given.comm, given.cpus)
        self.seed: int = given.seed
        self.threads: int = given.threads
        self.seconds: float = given.time_limit
        self.best: Schedule | None = None
        self.began = time.perf_counter()

    def start_clock(self) -> None:
        """Building the model and the hint are not charged to a peer."""
        self.began = time.perf_counter()

    def elapsed(self) -> float:
        return time.perf_counter() - self.began

    def objective(self, schedule: Schedule) -> float:
        return self.question.objective(schedule.cost, schedule.makespan)

    def hint(self) -> Schedule:
        """Tasks go to software by cost per software time; bisection finds how many."""
        graph, question = self.graph, self.question
        order = sorted(range(len(graph)), key=lambda t: -graph.hw_cost[t] / graph.sw_time[t])

        def with_software(count: int) -> Schedule:
            moved = set(order[:count])
            return list_schedule(graph, question, [task not in moved for task in range(len(graph))])

        def allowed(count: int) -> bool:
            schedule = with_software(count)
            return question.allows(schedule.cost, schedule.makespan)

        counts = range(len(graph) + 1)
        if question.budget is not None:
            return with_software(bisect_left(counts, True, key=allowed))
        return with_software(max(0, bisect_left(counts, True, key=lambda n: not allowed(n)) - 1))

    def offer(self, in_hardware: Sequence[bool], rank: Sequence[float] | None) -> None:
        """Takes sides and an order, such as start times that may be off by a tolerance."""
        seconds = self.elapsed()
        schedule = list_schedule(self.graph, self.question, in_hardware, rank)
        value = self.objective(schedule)
        if self.question.allows(schedule.cost, schedule.makespan) and (
            self.best is None or value < self.objective(self.best)
        ):
            self.best = schedule
            self.report(None)
            print(f"trace {seconds:.6f} 0 {value} nan 1", file=sys.stderr, flush=True)

    def report(self, bound: float | None) -> None:
        whole = math.ceil(bound - 1e-4) if bound is not None and math.isfinite(bound) else None
        result = {"status": "unknown", "bound": whole, "seconds": self.elapsed()}
        if self.best:
            closed = whole is not None and whole >= self.objective(self.best)
            result |= self.best.as_result(self.graph)
            result["status"] = "optimal" if closed else "feasible"
        print(json.dumps(result), flush=True)


def run_peer(solve: Callable[[Harness], float | None]) -> None:
    """`solve` offers its schedules to the harness, and returns its lower bound."""
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_LIMIT, MEMORY_LIMIT))
    harness, bound = Harness(), None
    try:
        bound = solve(harness)
    except MemoryError:
        print("out of memory", file=sys.stderr)
    harness.report(bound)
