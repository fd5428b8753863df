"""The trade-off curve's points against a separate solve at each point's makespan."""

import json
import subprocess
import time

from benchmark.bench import Bench
from benchmark.check import faults
from benchmark.job import TSMA_SOLVE, TUNED
from benchmark.report import Table, duration, excess, mean, median, percent
from benchmark.rows import Row, stored_graph
from benchmark.schedule import Question

GRAPH = "paper-120"


def solve_curve(bench: Bench) -> tuple[float, list[tuple[int, int]]] | None:
    """The seconds of the whole process, and each checked point's makespan and cost."""
    saved = bench.store.path.with_name(f"curve-{bench.store.build}.json")
    if not saved.exists():
        if not bench.store.is_open():
            return None
        command = [str(TSMA_SOLVE), str(stored_graph(GRAPH)), "--curve", "--json", "--threads", "2"]
        began = time.perf_counter()
        ended = subprocess.run(command, capture_output=True, text=True, check=False)
        seconds = time.perf_counter() - began
        if ended.returncode != 0:
            raise RuntimeError(f"the curve ended with {ended.returncode}: {ended.stderr}")
        saved.write_text(json.dumps([seconds, json.loads(ended.stdout)["points"]]))
    seconds, points = json.loads(saved.read_text())
    for point in points:
        row = point_row(point["makespan"])
        if found := faults(row.graph, row.question, point):
            raise RuntimeError(f"the curve's point at {point['makespan']}: {found[0]}")
    return seconds, [(point["makespan"], point["cost"]) for point in points]


def point_row(makespan: int) -> Row:
    return Row(stored_graph(GRAPH), f"deadline {makespan}", Question(makespan))


def run(bench: Bench) -> Table:
    header = ["Graph", "Points", "Whole process", "Mean over a separate solve", "Worst"]
    table = Table("curve", header)
    if bench.wants(f"{GRAPH} curve") and (solved := solve_curve(bench)):
        seconds, points = solved
        costs = {point_row(makespan): cost for makespan, cost in points}
        limit = bench.seconds or 1.0
        bench.rows_seen.update(costs)
        bench.measure(list(costs), [TUNED], limit, 1)
        over = [
            excess(cost, median(run.objective for run in runs))
            for row, cost in costs.items()
            if (runs := bench.runs(row, TUNED, limit))
        ]
        table.lines.append(
            [GRAPH, str(len(points)), duration(seconds), percent(mean(over))]
            + [percent(max(over, default=float("nan")))]
        )
    return table
