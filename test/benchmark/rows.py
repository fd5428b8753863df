"""The questions that the benchmark asks: a graph and a limit each."""

import csv
import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from benchmark.generate import write_graph
from benchmark.graph import Graph, read_graph
from benchmark.schedule import Question, at_slack

ROOT = Path(__file__).resolve().parents[2]
WORK = Path(os.environ.get("TSMA_WORK", ROOT / ".build"))
GRAPHS = ROOT / "test" / "graphs"
BEST_KNOWN = GRAPHS / "best-known.tsv"

# Family, tasks and slack. The seed is one that tuning does not use.
GENERATED = [
    ("layered", 300, 0.1),
    ("chains", 200, 0.1),
    ("wide", 400, 0.02),
    ("dense", 150, 0.1),
    ("heavy", 250, 0.3),
    ("proportional", 200, 0.1),
    ("stages", 350, 0.02),
    ("fans", 1000, 0.1),
]
GENERATED_SEED = 2014


@dataclass(frozen=True)
class Row:
    path: Path
    label: str
    question: Question

    @property
    def name(self) -> str:
        return f"{self.path.stem} {self.label}"

    @property
    def graph(self) -> Graph:
        return read_graph(self.path)


@cache
def known() -> dict[str, dict[str, str]]:
    """The lines of best-known.tsv, by row name."""
    lines = csv.DictReader(BEST_KNOWN.read_text(encoding="utf-8").splitlines(), delimiter="\t")
    return {f"{line['instance']} {line['slack']}": line for line in lines}


def save_known() -> None:
    lines = list(known().values())
    table = [list(lines[0]), *(list(line.values()) for line in lines)]
    BEST_KNOWN.write_text("".join("\t".join(cells) + "\n" for cells in table), encoding="utf-8")


def stored_graph(name: str) -> Path:
    return GRAPHS / f"{name}.tgff"


def stored_row(name: str) -> Row:
    line = known()[name]
    return Row(stored_graph(line["instance"]), line["slack"], Question(int(line["deadline"])))


def stored_rows() -> list[Row]:
    return [stored_row(name) for name in known()]


@cache
def generated_graph(family: str, tasks: int, seed: int = GENERATED_SEED) -> Path:
    path = WORK / "graphs" / str(seed) / f"{family}-{tasks}.csv"
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8") as output:
        write_graph(output, family, tasks, seed)
    return path


@cache
def slack_row(path: Path, slack: float) -> Row:
    return Row(path, str(slack), at_slack(read_graph(path), slack))


@cache
def generated_rows() -> list[Row]:
    return [slack_row(generated_graph(family, tasks), slack) for family, tasks, slack in GENERATED]
