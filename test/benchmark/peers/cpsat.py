"""OR-Tools CP-SAT: optional intervals, no-overlap, a redundant CPU-load row and a full hint."""

from typing import TypeAlias

from ortools.sat.python import cp_model

from benchmark.peers.harness import Harness, run_peer
from benchmark.schedule import Schedule, durations

Expression: TypeAlias = "cp_model.LinearExpr | int"


class Model:
    def __init__(self, harness: Harness, hint: Schedule) -> None:
        self.graph, self.question, self.hint = harness.graph, harness.question, hint
        self.model = cp_model.CpModel()
        self.horizon = self.question.deadline or hint.makespan
        self.tasks = range(len(self.graph))
        self.soft = [self.boolean(not hard) for hard in hint.in_hardware]
        self.start = [self.time(start) for start in hint.start]
        self.makespan = self.time(hint.makespan)
        fixed = "shared" if self.question.comm == "shared" else "delay"
        self.sw_time, self.hw_time = (
            durations(self.graph, fixed, [hard] * len(self.graph)) for hard in (False, True)
        )
        self.copying: list[list[Expression]] = [[] for _ in self.tasks]
        self.add_precedence(self.add_communication())
        self.add_cpus()
        self.add_objective()

    def boolean(self, hint: bool) -> cp_model.IntVar:
        variable = self.model.new_bool_var("")
        self.model.add_hint(variable, hint)
        return variable

    def time(self, hint: int) -> cp_model.IntVar:
        variable = self.model.new_int_var(0, self.horizon, "")
        self.model.add_hint(variable, hint)
        return variable

    def finish(self, task: int) -> Expression:
        extra = (self.sw_time[task] - self.hw_time[task]) * self.soft[task]
        return self.start[task] + self.hw_time[task] + extra + sum(self.copying[task])

    def add_communication(self) -> list[Expression]:
        """Returns each arc's delay."""
        delays: list[Expression] = [0] * len(self.graph.arcs)
        if self.question.comm == "shared":
            return delays
        for index, (source, target, time) in enumerate(self.graph.arcs):
            crosses = self.boolean(self.hint.in_hardware[source] != self.hint.in_hardware[target])
            self.model.add_bool_xor([self.soft[source], self.soft[target], ~crosses])
            if self.question.comm == "delay":
                delays[index] = time * crosses
            else:
                self.copying[source].append(time * crosses)
                self.copying[target].append(time * crosses)
        return delays

    def add_precedence(self, delays: list[Expression]) -> None:
        for arc, delay in zip(self.graph.arcs, delays, strict=True):
            self.model.add(self.start[arc.target] >= self.finish(arc.source) + delay)
        for task in self.tasks:
            if not self.graph.leaving[task]:
                self.model.add(self.makespan >= self.finish(task))

    def interval(self, task: int) -> cp_model.IntervalVar:
        start, soft = self.start[task], self.soft[task]
        if not self.copying[task]:
            return self.model.new_optional_fixed_size_interval_var(
                start, self.sw_time[task], soft, ""
            )
        end = self.time(self.hint.finish[task])
        size = self.time(self.hint.finish[task] - self.hint.start[task])
        self.model.add(end == self.finish(task))
        return self.model.new_optional_interval_var(start, size, end, soft, "")

    def add_cpus(self) -> None:
        intervals, cpus = [self.interval(task) for task in self.tasks], self.question.cpus
        if cpus == 1:
            self.model.add_no_overlap(intervals)
        else:
            self.model.add_cumulative(intervals, [1] * len(intervals), cpus)
        load = cp_model.LinearExpr.weighted_sum(self.soft, self.sw_time)
        self.model.add(load <= cpus * self.makespan)

    def add_objective(self) -> None:
        costs = self.graph.hw_cost
        cost = sum(costs) - cp_model.LinearExpr.weighted_sum(self.soft, costs)
        if self.question.budget is None:
            self.model.minimize(cost)
        else:
            self.model.add(cost <= self.question.budget)
            self.model.minimize(self.makespan)


class Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, harness: Harness, model: Model) -> None:
        super().__init__()
        self.harness, self.model = harness, model

    def on_solution_callback(self) -> None:
        in_hardware = [not self.value(soft) for soft in self.model.soft]
        self.harness.offer(in_hardware, [self.value(start) for start in self.model.start])


def solve(harness: Harness) -> float:
    model = Model(harness, harness.hint())
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = harness.seconds
    solver.parameters.random_seed = harness.seed
    solver.parameters.num_workers = harness.threads
    # With one worker this beats the default and the interleaved portfolio on these graphs.
    solver.parameters.linearization_level = 2
    harness.start_clock()
    solver.solve(model.model, Listener(harness, model))
    return solver.best_objective_bound


if __name__ == "__main__":
    run_peer(solve)
