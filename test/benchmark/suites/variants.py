"""A budget, crossing, delay, 2 and 4 CPUs: tuned in 1 s against paper in 10 s."""

from benchmark.bench import Bench
from benchmark.graph import read_graph
from benchmark.job import PAPER, TUNED
from benchmark.report import Table, excess, median, number, percent
from benchmark.rows import Row, stored_graph
from benchmark.schedule import Question, at_slack

GRAPHS = ["mixed-102", "paper-120", "forkjoin-201", "paper-300"]
SLACK = 0.1


def variant_rows(name: str) -> list[Row]:
    path = stored_graph(name)
    graph = read_graph(path)
    return [
        Row(path, "budget", Question(budget=sum(graph.hw_cost) // 2)),
        Row(path, "crossing", at_slack(graph, SLACK, comm="crossing")),
        Row(path, "delay", at_slack(graph, SLACK, comm="delay")),
        Row(path, "2 CPUs", at_slack(graph, SLACK, cpus=2)),
        Row(path, "4 CPUs", at_slack(graph, SLACK, cpus=4)),
    ]


def run(bench: Bench) -> list[Table]:
    rows = bench.choose(row for name in GRAPHS for row in variant_rows(name))
    seconds, seeds = bench.seconds or 1.0, bench.seeds or 1
    bench.measure(rows, [TUNED], seconds, seeds)
    bench.measure(rows, [PAPER], 10 * seconds, seeds)
    header = ["Graph, question", "Limit", f"`tuned`, {seconds:g} s", f"`paper`, {10 * seconds:g} s"]
    table = Table("variants", [*header, "Difference", "Bound"])
    no_worse = 0
    for row in rows:
        runs = bench.runs(row, TUNED, seconds)
        tuned = median(run.objective for run in runs)
        paper = median(run.objective for run in bench.runs(row, PAPER, 10 * seconds))
        no_worse += bool(runs) and tuned <= paper
        table.lines.append(
            [row.name, number(row.question.deadline or row.question.budget), number(tuned)]
            + [number(paper), percent(excess(tuned, paper)), number(median(r.bound for r in runs))]
        )
    table.summary = f"`tuned` is no worse on {no_worse} of {len(rows)} rows."
    return [table]
