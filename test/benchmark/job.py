"""Runs one solver on one row in a process of its own, and checks what it returns."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from benchmark.check import faults
from benchmark.rows import WORK, Row

TSMA_SOLVE = Path(os.environ.get("TSMA_SOLVE", WORK / "release" / "examples" / "tsma-solve"))
GRACE_SECONDS = 10  # past the time limit, for starting up and building a model
GUARD_SECONDS = 300  # for a run with no time limit


@dataclass(frozen=True)
class Solver:
    name: str
    flags: str = ""  # for tsma-solve
    module: str = ""  # or a module in benchmark.peers

    def given(self, flags: str) -> "Solver":
        return replace(self, flags=f"{self.flags} {flags}".strip())

    def command(self) -> list[str]:
        if self.module:
            return [sys.executable, "-m", f"benchmark.peers.{self.module}"]
        return [str(TSMA_SOLVE), "--json", *self.flags.split()]


TUNED = Solver("tuned")
PAPER = Solver("paper", "--preset paper --bound off")
PLAIN = Solver("plain", "--preset paper --bound off --shortcuts off")
CP_SAT = Solver("CP-SAT", module="cpsat")
HIGHS = Solver("HiGHS", module="highs")
GENETIC = Solver("GA", module="genetic")


@dataclass(frozen=True)
class Job:
    row: Row
    solver: Solver
    seconds: float | None
    seed: int = 1
    threads: int = 1
    bare: bool = False  # no trace, guard or memory probe, so that the whole process can be timed

    @property
    def name(self) -> str:
        return f"{self.row.name}, {self.solver.name}, seed {self.seed}"

    def command(self) -> list[str]:
        words = [*self.solver.command(), str(self.row.path), *self.row.question.flags()]
        words += ["--seed", str(self.seed), "--threads", str(self.threads)]
        return words if self.seconds is None else [*words, "--time-limit", str(self.seconds)]


@dataclass
class Run:
    wall_seconds: float
    processor_seconds: float = 0  # of the whole process; a busy machine changes them less
    megabytes: float | None = None
    status: str = "no answer"
    objective: float | None = None  # of a feasible schedule that passed the check
    bound: float | None = None
    seconds: float = 0  # by the solver's own clock, as in the trace
    work: float = 0
    trace: list[list[float]] = field(default_factory=list)  # seconds, work, feasible objective
    faults: list[str] = field(default_factory=list)

    def objective_at(self, seconds: float) -> float | None:
        return min((value for when, _, value in self.trace if when <= seconds), default=None)

    def seconds_to(self, objective: float) -> float | None:
        return min((when for when, _, value in self.trace if value <= objective), default=None)


def read_trace(log: str) -> list[list[float]]:
    trace: list[list[float]] = []
    for line in log.splitlines():
        match line.split():
            case ["trace", seconds, work, objective, _, "1"]:
                if not trace or float(objective) < trace[-1][2]:
                    trace.append([float(seconds), float(work), float(objective)])
    return trace


def judge(run: Run, row: Row, result: dict[str, Any]) -> None:
    if result.get("stop") == "cancelled":  # by Ctrl-C, so it must not count as a whole run
        raise KeyboardInterrupt
    run.status, run.bound = result["status"], result["bound"]
    run.seconds, run.work = result["seconds"], result.get("work", 0)
    if run.status in ("feasible", "optimal"):
        run.faults = faults(row.graph, row.question, result)
        if not run.faults:
            run.objective = row.question.objective(result["cost"], result["makespan"])
    reached = run.objective
    run.trace = [point for point in run.trace if reached is not None and point[2] >= reached]
    if reached is not None and run.seconds_to(reached) is None:
        run.trace.append([run.seconds, run.work, reached])


def guarded(job: Job, memory_file: Path) -> list[str]:
    """GNU time reads the peak memory: a child of Python would inherit Python's own peak."""
    limit = GUARD_SECONDS if job.seconds is None else job.seconds + GRACE_SECONDS
    probe = ["time", "--quiet", "--format=%M", f"--output={memory_file}"]
    return [
        *probe,
        "timeout",
        "--foreground",
        "--signal=KILL",
        str(limit),
        *job.command(),
        "--trace",
    ]


def execute(job: Job) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        output, log, memory = (Path(folder, name) for name in ("output", "log", "memory"))
        command = job.command() if job.bare else guarded(job, memory)
        with output.open("w") as stdout, log.open("w") as stderr:
            began = time.perf_counter()
            with subprocess.Popen(command, stdout=stdout, stderr=stderr) as process:
                _, status, usage = os.wait4(process.pid, 0)
                code = process.returncode = os.waitstatus_to_exitcode(status)
            run = Run(time.perf_counter() - began, usage.ru_utime + usage.ru_stime)
        run.trace = read_trace(log.read_text())
        if abs(code) in (signal.SIGINT, 128 + signal.SIGINT):
            raise KeyboardInterrupt
        # A peer that the guard kills (137) or that crashes (134, 139) keeps what it has reported.
        if code not in ((0, 134, 137, 139) if job.solver.module else (0, 1)):
            raise RuntimeError(f"{' '.join(command)} ended with {code}:\n{log.read_text()[-2000:]}")
        if not job.bare:
            run.megabytes = int(memory.read_text()) / 1024
        answers = output.read_text()
    if job.solver.module:
        answers = "".join(answers.split("\n")[-2:-1])  # the last whole line
    if answers:
        judge(run, job.row, json.loads(answers))
    return run
