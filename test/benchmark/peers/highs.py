"""HiGHS on a big-M model with time windows, a CPU-load row and a start. One CPU, `shared`.

The columns are each task's being in software, each task's start, and for each pair of tasks that
might clash, whether the first runs before the second.
"""

from typing import Any, TypeAlias

import highspy
import numpy as np
from numpy.typing import NDArray

from benchmark.graph import Graph
from benchmark.peers.harness import Harness, run_peer
from benchmark.schedule import Question, durations, list_schedule

Array: TypeAlias = NDArray[Any]


def add_rows(highs: highspy.Highs, terms: list[tuple[Array, Array | int]], upper: Array) -> None:
    """Adds rows `sum of terms <= upper`; a term gives each row's column and coefficient."""
    count = len(upper)
    columns = np.stack([column for column, _ in terms], axis=1).ravel()
    values = np.stack([np.broadcast_to(value, count) for _, value in terms], axis=1).ravel()
    starts = np.arange(count) * len(terms)
    highs.addRows(count, np.full(count, -np.inf), upper, len(columns), starts, columns, values)


def windows(graph: Graph, shortest: Array, deadline: int) -> tuple[Array, Array, Array]:
    """Earliest starts, latest finishes, and which task precedes which."""
    count = len(graph)
    order = np.argsort(list_schedule(graph, Question(), [True] * count).start)
    earliest, latest = np.zeros(count), np.full(count, float(deadline))
    precedes = np.eye(count, dtype=bool)
    for task in order:
        for arc in graph.leaving[task]:
            earliest[arc.target] = max(earliest[arc.target], earliest[task] + shortest[task])
    for task in order[::-1]:
        for arc in graph.leaving[task]:
            latest[task] = min(latest[task], latest[arc.target] - shortest[arc.target])
            precedes[task] |= precedes[arc.target]
    return earliest, latest, precedes


def build(highs: highspy.Highs, graph: Graph, deadline: int) -> tuple[Array, Array]:
    """Returns the pairs."""
    count, tasks = len(graph), np.arange(len(graph))
    soft, hard = (np.array(durations(graph, "shared", [side] * count)) for side in (False, True))
    shortest, extra = np.minimum(soft, hard), soft - hard
    earliest, latest, precedes = windows(graph, shortest, deadline)
    apart = precedes | (latest[:, None] <= earliest[None, :])
    first, second = np.nonzero(np.triu(~(apart | apart.T)))
    pairs = 2 * count + np.arange(len(first))

    highs.addVars(count, np.zeros(count), np.ones(count))
    highs.addVars(count, earliest, latest - shortest)
    highs.addVars(len(pairs), np.zeros(len(pairs)), np.ones(len(pairs)))
    binary = np.concatenate([tasks, pairs])
    highs.changeColsIntegrality(len(binary), binary, np.ones(len(binary), dtype=np.uint8))
    highs.changeColsCost(count, tasks, -np.array(graph.hw_cost, dtype=float))
    highs.changeObjectiveOffset(sum(graph.hw_cost))

    source, target, _ = np.array(graph.arcs, dtype=int).reshape(-1, 3).T
    follows: list[tuple[Array, Array | int]] = [(count + source, 1), (count + target, -1)]
    add_rows(highs, [*follows, (source, extra[source])], -hard[source])
    add_rows(highs, [(count + tasks, 1), (tasks, extra)], latest - hard)
    highs.addRow(-np.inf, deadline, count, tasks, soft)
    for a, b, sign in ((first, second, 1), (second, first, -1)):
        big = latest[a] - shortest[a] + soft[a] - earliest[b]
        terms = [(count + a, 1), (count + b, -1), (a, big), (b, big), (pairs, sign * big)]
        add_rows(highs, terms, (3 if sign > 0 else 2) * big - soft[a])
    return first, second


def solve(harness: Harness) -> float:
    count, deadline = len(harness.graph), harness.question.deadline
    if deadline is None or harness.question != Question(deadline):
        raise ValueError("this model is for a deadline, one CPU and shared communication")
    highs = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    highs.silent()
    highs.setOptionValue("time_limit", harness.seconds)
    highs.setOptionValue("threads", harness.threads)
    highs.setOptionValue("random_seed", harness.seed)
    highs.setOptionValue("mip_rel_gap", 0.0)
    first, second = build(highs, harness.graph, deadline)
    hint = harness.hint()
    start = np.array(hint.start, dtype=float)
    values = np.concatenate([np.logical_not(hint.in_hardware), start, start[first] < start[second]])
    highs.setSolution(len(values), np.arange(len(values)), values)

    def offer(columns: Any) -> None:
        own = np.array(columns[: 2 * count])
        harness.offer((own[:count] < 0.5).tolist(), own[count:].tolist())

    highs.cbMipImprovingSolution.subscribe(lambda event: offer(event.data_out.mip_solution))
    harness.start_clock()
    highs.run()
    if highs.getSolution().value_valid:
        offer(highs.getSolution().col_value)
    return float(highs.getInfo().mip_dual_bound)


if __name__ == "__main__":
    run_peer(solve)
