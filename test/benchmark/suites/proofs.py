"""Bounds and verdicts against CP-SAT's optimum, on small graphs and every kind of question."""

from itertools import product

from benchmark.bench import Bench
from benchmark.generate import FAMILIES
from benchmark.graph import read_graph
from benchmark.job import CP_SAT, TUNED
from benchmark.report import Table
from benchmark.rows import Row, generated_graph
from benchmark.schedule import Question, at_slack

LIMITS = ("slack 0.05", "slack 0.3", "budget")
PLATFORMS = list(product(("shared", "crossing", "delay"), (1, 2, 3)))


def small_row(case: int, limit: str, comm: str, cpus: int) -> Row:
    path = generated_graph(list(FAMILIES)[case % len(FAMILIES)], 12 + case % 11, case)
    graph = read_graph(path)
    if limit == "budget":
        question = Question(None, sum(graph.hw_cost) // 2, comm, cpus)
    else:
        question = at_slack(graph, float(limit.split()[1]), comm, cpus)
    return Row(path, f"{limit}, {comm}, {cpus} CPUs", question)


def run(bench: Bench) -> list[Table]:
    cases = product(range(bench.seeds or 2), LIMITS, PLATFORMS)
    rows = bench.choose(
        small_row(case, limit, *platform) for case, (_, limit, platform) in enumerate(cases)
    )
    seconds = bench.seconds or 0.5
    bench.measure(rows, [TUNED], seconds, 1)
    bench.measure(rows, [CP_SAT], 4 * seconds, 1)
    header = ["`comm`", "Questions", "CP-SAT proves", "`tuned` finds that optimum"]
    table = Table("proofs", [*header, "`tuned` proves it", "Its bound is above it"])
    for comm in dict(PLATFORMS):
        asked = [row for row in rows if row.question.comm == comm]
        proven = [
            (ours, theirs.objective)
            for row in asked
            for ours in bench.runs(row, TUNED, seconds)
            for theirs in bench.runs(row, CP_SAT, 4 * seconds)
            if theirs.status == "optimal" and theirs.objective is not None
        ]
        found = sum(run.objective == optimum for run, optimum in proven)
        closed = sum(run.status == "optimal" for run, _ in proven)
        false = sum((run.bound or 0) > optimum for run, optimum in proven)
        if proven:
            table.lines.append([comm, *map(str, (len(asked), len(proven), found, closed, false))])
    return [table]
