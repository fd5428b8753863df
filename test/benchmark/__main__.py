"""Measures libtsma and its peers. doc/benchmark.md gives the method."""

import argparse
import os
import sys
from pathlib import Path

from benchmark.bench import Bench
from benchmark.report import fill_page, machine, run_program
from benchmark.rows import ROOT, WORK, known, save_known, stored_rows
from benchmark.store import Store
from benchmark.suites import ablation, peers, proofs, scaling, speedup, table, variants

SUITES = {
    module.__name__.rpartition(".")[2]: module
    for module in (table, speedup, scaling, variants, ablation, proofs, peers)
}
PAGE = ROOT / "doc" / "benchmark.md"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="test/benchmark/run",
        description=__doc__,
        epilog="\n".join(f"{name:9} {suite.__doc__}" for name, suite in SUITES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("suites", nargs="+", choices=[*SUITES, "all"], metavar="SUITE", help="see below, or all")
    add("--rows", metavar="REGEX", help="only rows whose name, such as 'paper-60 0.1', has a match")
    add("--seeds", type=int, help="seeds for libtsma (default: the suite's own)")
    add("--peer-seeds", type=int, default=1, help="seeds for the long runs of peers (default: 1)")
    add("--seconds", type=float, help="the suite's main time limit; its others keep their ratio")
    add("--threads", type=int, default=1, help="threads for each solver (default: 1)")
    add("--jobs", type=int, help="solvers at once (default: as many as fit, at most 2)")
    add("--output", type=Path, default=WORK / "benchmark", help="the folder for runs and CSV")
    add("--keep", metavar="REGEX", help="reuse these solvers' runs from earlier builds")
    add("--stored", action="store_true", help="measure nothing; report the runs made so far")
    add("--page", action="store_true", help="write the tables into doc/benchmark.md")
    add("--lower", action="store_true", help="lower best-known.tsv where a checked run beats it")
    return parser.parse_args()


def lower_best_known(store: Store, write: bool) -> None:
    for row in stored_rows():
        line, best = known()[row.name], round(store.best(row))
        if best < int(line["best"]):
            advice = "" if write else "; --lower records it"
            print(f"{row.name}: {best} beats {line['best']}{advice}", file=sys.stderr)
            if write:
                line["best"] = str(best)
                save_known()


def cross_check(bench: Bench, to_page: bool) -> bool:
    """True if libtsma made no false claim."""
    rows = sorted(bench.rows_seen, key=lambda row: row.name)
    claims = [claim for row in rows for claim in bench.store.false_claims(row)]
    runs = sum(len(bench.store.of_row(row)) for row in rows)
    text = f"False schedules, bounds or verdicts among {runs} runs: {len(claims)}.\n"
    text = "\n- ".join([text, *(message for _, message in claims)]).strip()
    print(text)
    if to_page:
        fill_page(PAGE, "claims", text)
    return not any(ours for ours, _ in claims)


def main() -> int:
    given = parse_arguments()
    store = Store(given.output, given.keep, given.stored)
    jobs = given.jobs or max(1, min(2, (os.cpu_count() or 1) // given.threads))
    bench = Bench(
        store, given.rows, given.seeds, given.peer_seeds, given.seconds, given.threads, jobs
    )
    for name in SUITES if "all" in given.suites else given.suites:
        for result in SUITES[name].run(bench):
            result.publish(given.output, PAGE if given.page else None)
    if given.page:
        setting = f"Threads for each solver: {bench.threads}. Solvers at once: {jobs}."
        fill_page(PAGE, "machine", f"{machine()}. {setting}")
    lower_best_known(store, given.lower)
    return 0 if cross_check(bench, given.page and "all" in given.suites) else 1


if __name__ == "__main__":
    run_program(main)
