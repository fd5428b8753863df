"""Checks any solver's schedule against the model. It shares no code with any scheduler."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from benchmark.graph import Graph
from benchmark.schedule import Question

Task = dict[str, Any]


def timing_faults(graph: Graph, comm: str, tasks: list[Task]) -> Iterator[str]:
    copying = [0] * len(graph)
    for arc in graph.arcs:
        producer, consumer = tasks[arc.source], tasks[arc.target]
        crosses = producer["side"] != consumer["side"]
        if {"shared": True, "crossing": crosses, "delay": False}[comm]:
            copying[arc.source] += arc.time
            copying[arc.target] += arc.time
        if consumer["start"] - producer["finish"] < arc.time * (crosses and comm == "delay"):
            yield f"{consumer['name']} does not wait for {producer['name']}"
    for index, task in enumerate(tasks):
        length = {"sw": graph.sw_time, "hw": graph.hw_time}[task["side"]][index] + copying[index]
        if task["start"] < 0:
            yield f"{task['name']} starts before time 0"
        if task["start"] + length != task["finish"]:
            yield f"{task['name']} does not last {length}"


def cpu_faults(cpus: int, tasks: list[Task]) -> Iterator[str]:
    lanes = defaultdict(list)
    for task in tasks:
        if task["side"] == "sw":
            lanes[task["cpu"]].append(task)
    for cpu, lane in lanes.items():
        if cpu not in range(cpus):
            yield f"there is no CPU {cpu}"
        lane.sort(key=lambda task: (task["start"], task["finish"]))
        for earlier, later in pairwise(lane):
            if earlier["finish"] > later["start"]:
                yield f"{earlier['name']} and {later['name']} use CPU {cpu} at once"


def faults(graph: Graph, question: Question, result: dict[str, Any]) -> list[str]:
    """What is wrong with a result that claims to be feasible."""
    if sorted(task["name"] for task in result["tasks"]) != sorted(graph.names):
        return ["it does not list each task once"]
    named = {task["name"]: task for task in result["tasks"]}
    tasks = [named[name] for name in graph.names]
    found = [*timing_faults(graph, question.comm, tasks), *cpu_faults(question.cpus, tasks)]
    cost = sum(graph.hw_cost[index] for index, task in enumerate(tasks) if task["side"] == "hw")
    makespan = max(task["finish"] for task in tasks)
    if (result["cost"], result["makespan"]) != (cost, makespan):
        found.append(f"its cost is {cost} and its makespan {makespan}, not as it says")
    if not question.allows(cost, makespan):
        found.append(f"cost {cost} and makespan {makespan} break the limit")
    return found
