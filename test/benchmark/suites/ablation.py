"""What each part of tuned earns."""

from benchmark.bench import Bench
from benchmark.job import TUNED, Solver
from benchmark.report import Table, excess, mean, percent
from benchmark.rows import generated_rows, stored_rows

SOLVERS = [
    TUNED,
    Solver("no population", "--population 1"),
    Solver("no relinking", "--relinking off"),
    Solver("no tabu memory", "--tenure-max 0"),
    Solver("no vectors", "--simd off"),
    Solver("no prover", "--bound quick"),
]
TASKS = range(100, 2003)


def run(bench: Bench) -> list[Table]:
    tight = [row for row in stored_rows() if row.label == "0.02" and len(row.graph) in TASKS]
    rows = bench.choose(tight + generated_rows())
    seconds, seeds = bench.seconds or 1.0, bench.seeds or 3
    bench.measure(rows, SOLVERS, seconds, seeds)
    marks = [seconds / 10, seconds]
    header = ["`tuned` with", *(f"Over the best, {mark:g} s" for mark in marks)]
    table = Table("ablation", [*header, "Runs better", "Runs worse"])

    def excesses(solver: Solver, mark: float) -> dict[tuple[str, int], float]:
        return {
            (row.name, seed): excess(cost, bench.store.best(row))
            for row in rows
            for seed, run in bench.store.by_seed(row, solver, seconds, bench.threads).items()
            if (cost := run.objective if mark == seconds else run.objective_at(mark)) is not None
        }

    whole = excesses(TUNED, seconds)
    for solver in SOLVERS:
        changes = [v - whole[key] for key, v in excesses(solver, seconds).items() if key in whole]
        table.lines.append(
            [f"{solver.name}: `{solver.flags}`" if solver.flags else "everything"]
            + [percent(mean(excesses(solver, mark).values()), 3) for mark in marks]
            + [str(sum(change < 0 for change in changes)), str(sum(c > 0 for c in changes))]
        )
    table.summary = f"Means over {len(whole)} runs on {len(rows)} rows."
    return [table]
