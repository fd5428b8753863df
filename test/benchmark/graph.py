"""Reads the benchmark's own graphs, apart from the library's readers."""

import csv
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple


class Arc(NamedTuple):
    source: int
    target: int
    time: int


@dataclass
class Graph:
    names: list[str] = field(default_factory=list)
    sw_time: list[int] = field(default_factory=list)
    hw_time: list[int] = field(default_factory=list)
    hw_cost: list[int] = field(default_factory=list)
    arcs: list[Arc] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.names)

    def add_task(self, name: str, sw_time: int, hw_time: int, hw_cost: int) -> None:
        self.names.append(name)
        self.sw_time.append(sw_time)
        self.hw_time.append(hw_time)
        self.hw_cost.append(hw_cost)

    def add_arcs(self, arcs: list[tuple[str, str, int]]) -> None:
        index = {name: task for task, name in enumerate(self.names)}
        self.arcs += [Arc(index[source], index[target], time) for source, target, time in arcs]

    @cached_property
    def leaving(self) -> list[list[Arc]]:
        arcs: list[list[Arc]] = [[] for _ in self.names]
        for arc in self.arcs:
            arcs[arc.source].append(arc)
        return arcs


def read_csv(text: str) -> Graph:
    graph, arcs = Graph(), []
    for row in csv.DictReader(text.splitlines()):
        graph.add_task(row["task"], int(row["sw_time"]), int(row["hw_time"]), int(row["hw_cost"]))
        for link in filter(None, row["after"].split("|")):
            source, time = link.split(":")
            arcs.append((source, row["task"], int(time)))
    graph.add_arcs(arcs)
    return graph


def read_tgff(text: str) -> Graph:
    """Only for files laid out like those in test/graphs: the tables first, then one graph."""
    graph, arcs, block = Graph(), [], ""
    last_columns: dict[tuple[str, str], list[str]] = {}
    for line in text.splitlines():
        match line.split():
            case [label, _, "{"]:
                block = label
            case ["TASK", name, "TYPE", kind]:
                cost, hw_time = last_columns["@HARDWARE", kind]
                graph.add_task(
                    name, int(last_columns["@SOFTWARE", kind][-1]), int(hw_time), int(cost)
                )
            case ["ARC", _, "FROM", source, "TO", target, "TYPE", kind]:
                arcs.append((source, target, int(last_columns["@TRANS_TIME", kind][-1])))
            case [kind, *cells] if kind.isdigit() and cells:
                last_columns[block, kind] = cells[-2:]
    graph.add_arcs(arcs)
    return graph


@cache
def read_graph(path: Path) -> Graph:
    reader = read_tgff if path.suffix == ".tgff" else read_csv
    return reader(path.read_text(encoding="utf-8"))
