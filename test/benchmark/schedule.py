"""List scheduling in Python: for deadlines, and for the peers' hints and schedules."""

from collections.abc import Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from typing import Any

from benchmark.graph import Graph


@dataclass(frozen=True)
class Question:
    """The least cost within a deadline, or the least makespan within a budget."""

    deadline: int | None = None
    budget: int | None = None
    comm: str = "shared"
    cpus: int = 1

    def flags(self) -> list[str]:
        given = [(name, value) for name, value in vars(self).items() if value is not None]
        return [word for name, value in given for word in (f"--{name}", str(value))]

    def allows(self, cost: float, makespan: float) -> bool:
        in_time = self.deadline is None or makespan <= self.deadline
        return in_time and (self.budget is None or cost <= self.budget)

    def objective(self, cost: float, makespan: float) -> float:
        return cost if self.budget is None else makespan


@dataclass
class Schedule:
    in_hardware: Sequence[bool]
    start: list[int]
    finish: list[int]
    cpu: list[int]
    cost: int

    @property
    def makespan(self) -> int:
        return max(self.finish)

    def as_result(self, graph: Graph) -> dict[str, Any]:
        """In the form of tsma-solve's JSON."""
        tasks = [
            {
                "name": name,
                "side": "hw" if hard else "sw",
                "cpu": cpu,
                "start": start,
                "finish": end,
            }
            for name, hard, cpu, start, end in zip(
                graph.names, self.in_hardware, self.cpu, self.start, self.finish, strict=True
            )
        ]
        return {"cost": self.cost, "makespan": self.makespan, "tasks": tasks}


def durations(graph: Graph, comm: str, in_hardware: Sequence[bool]) -> list[int]:
    times = [(graph.sw_time, graph.hw_time)[hard][task] for task, hard in enumerate(in_hardware)]
    if comm != "delay":
        for source, target, time in graph.arcs:
            if comm == "shared" or in_hardware[source] != in_hardware[target]:
                times[source] += time
                times[target] += time
    return times


def list_schedule(
    graph: Graph,
    question: Question,
    in_hardware: Sequence[bool],
    rank: Sequence[float] | None = None,
) -> Schedule:
    """Places the task of the lowest rank next; without ranks, the one that is ready first."""
    count, delays = len(graph), question.comm == "delay"
    finish = durations(graph, question.comm, in_hardware)
    start, cpu, inputs, free_at = [0] * count, [0] * count, [0] * count, [0] * question.cpus
    for arc in graph.arcs:
        inputs[arc.target] += 1
    key = start if rank is None else rank
    placeable = sorted((key[task], task) for task in range(count) if not inputs[task])
    while placeable:
        task = heappop(placeable)[1]
        if not in_hardware[task]:
            cpu[task] = free_at.index(min(free_at))
            start[task] = max(start[task], free_at[cpu[task]])
            free_at[cpu[task]] = start[task] + finish[task]
        finish[task] += start[task]
        for _, target, time in graph.leaving[task]:
            wait = time if delays and in_hardware[task] != in_hardware[target] else 0
            start[target] = max(start[target], finish[task] + wait)
            inputs[target] -= 1
            if not inputs[target]:
                heappush(placeable, (key[target], target))
    cost = sum(graph.hw_cost[task] for task in range(count) if in_hardware[task])
    return Schedule(in_hardware, start, finish, cpu, cost)


def at_slack(graph: Graph, slack: float, comm: str = "shared", cpus: int = 1) -> Question:
    """The question that the option `slack` asks."""
    platform = Question(comm=comm, cpus=cpus)
    ends = [list_schedule(graph, platform, [hard] * len(graph)).makespan for hard in (True, False)]
    deadline = min(ends) + abs(ends[1] - ends[0]) * round(1000 * slack) // 1000
    return Question(deadline, None, comm, cpus)
