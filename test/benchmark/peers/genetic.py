"""pymoo's genetic algorithm on one bit a task, scheduled FIFO, with the hint among its members."""

import numpy as np
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.evaluator import Evaluator
from pymoo.core.problem import Problem
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.problems.static import StaticProblem

from benchmark.peers.harness import Harness, run_peer
from benchmark.schedule import list_schedule

POPULATION = 40


def solve(harness: Harness) -> None:
    graph, question = harness.graph, harness.question
    problem = Problem(n_var=len(graph), n_obj=1, n_ieq_constr=1, xl=0, xu=1, vtype=bool)
    # The first member is the hint, and each further one differs from it in more bits.
    noise = np.random.default_rng(harness.seed).random((POPULATION, len(graph)))
    chances = 0.5 * np.linspace(0, 1, POPULATION)[:, None] ** 3
    members = np.array(harness.hint().in_hardware) ^ (noise < chances)
    algorithm = GA(
        pop_size=POPULATION,
        sampling=members,
        crossover=UniformCrossover(),
        mutation=BitflipMutation(),
        eliminate_duplicates=True,
    )
    algorithm.setup(problem, seed=harness.seed, termination=("n_gen", 10**9))
    children, best = algorithm.ask(), float("inf")  # the first call imports more of pymoo
    harness.start_clock()
    while children is not None:
        objectives, violations = [], []
        for bits in children.get("X").astype(bool).tolist():
            if harness.elapsed() > harness.seconds:
                return
            schedule = list_schedule(graph, question, bits)
            value, limited = schedule.cost, schedule.makespan - (question.deadline or 0)
            if question.budget is not None:
                value, limited = schedule.makespan, schedule.cost - question.budget
            objectives.append([float(value)])
            violations.append([float(limited)])
            if limited <= 0 and value < best:
                best = value
                harness.offer(bits, None)
        scores = StaticProblem(problem, F=np.array(objectives), G=np.array(violations))
        Evaluator().eval(scores, children)
        algorithm.tell(infills=children)
        children = algorithm.ask()


if __name__ == "__main__":
    run_peer(solve)
