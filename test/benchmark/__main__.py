"""Measures libtsma and its peers. doc/benchmark.md gives the method."""

import argparse
import os
import re
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from benchmark.bench import Bench
from benchmark.report import Table, fill_page, machine, run_program
from benchmark.rows import ROOT, WORK, known, save_known, stored_rows
from benchmark.store import Store
from benchmark.suites import ablation, paper, peers, proofs, scaling, speedup, table, variants

# The peers come last, so that running out of time costs only their further seeds.
SUITES = {
    module.__name__.rpartition(".")[2]: module
    for module in (table, speedup, scaling, paper, variants, ablation, proofs, peers)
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
    add("--all-rows", action="store_true", help="run the peers at every slack of the stored graphs")
    add("--seeds", type=int, help="seeds for libtsma (default: the suite's own)")
    add("--peer-seeds", type=int, help="seeds for the peers (default: 3 on some rows, else 1)")
    add("--seconds", type=float, help="the suite's main time limit; its others keep their ratio")
    add("--minutes", type=float, default=23, help="start no run after this long (default: 23)")
    add("--threads", type=int, default=1, help="threads for each solver (default: 1)")
    add("--jobs", type=int, help="solvers at once (default: as many as fit, at most 2)")
    add("--output", type=Path, default=WORK / "benchmark", help="the folder for runs and CSV")
    add("--keep", metavar="REGEX", help="reuse these solvers' runs from earlier builds")
    add("--stored", action="store_true", help="measure nothing; report the runs made so far")
    add("--page", action="store_true", help="write the tables into doc/benchmark.md")
    add("--lower", action="store_true", help="lower best-known.tsv where a checked run beats it")
    given = parser.parse_args()
    for name in ("seeds", "peer_seeds", "seconds", "minutes", "threads", "jobs"):
        if (value := getattr(given, name)) is not None and not value > 0:
            parser.error(f"--{name.replace('_', '-')} must be more than 0")
    for name in ("rows", "keep"):
        try:
            re.compile(getattr(given, name) or "")
        except re.error as error:
            parser.error(f"--{name}: {error}")
    return given


def run_suites(bench: Bench, names: list[str]) -> Iterator[Table]:
    """A suite that fails does not stop the others."""
    for name in names:
        try:
            yield from SUITES[name].run(bench)
        except RuntimeError as error:
            bench.store.failures[name] = str(error)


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
    store.closing_time = time.monotonic() + 60 * given.minutes
    jobs = given.jobs or max(1, min(2, (os.cpu_count() or 1) // given.threads))
    bench = Bench(
        store=store,
        row_pattern=given.rows,
        all_rows=given.all_rows,
        seeds=given.seeds,
        peer_seeds=given.peer_seeds,
        seconds=given.seconds,
        threads=given.threads,
        jobs=jobs,
    )
    names = list(SUITES) if "all" in given.suites else given.suites
    # Any run can lower a best known cost, so the tables that count are made after the last one.
    list(run_suites(bench, names))
    store.read_only = True
    for result in run_suites(bench, names):
        result.publish(given.output, PAGE if given.page else None)
    if given.page:
        setting = f"Threads for each solver: {bench.threads}. Solvers at once: {jobs}."
        fill_page(PAGE, "machine", f"{machine()}. {setting}")
    lower_best_known(store, given.lower)
    truthful = cross_check(bench, given.page and "all" in given.suites)
    for name, message in store.failures.items():
        print(f"error: {name}: {message}", file=sys.stderr)
    if store.postponed:
        print(f"Out of time: the same command makes {store.postponed} more runs.", file=sys.stderr)
    return 0 if truthful and not store.failures else 1


if __name__ == "__main__":
    run_program(main)
