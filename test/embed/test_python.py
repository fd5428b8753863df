"""examples/python, against the installed library."""

import os
import signal
import unittest

import networkx as nx

import tsma

ENDLESS = {"slack": 0.1, "bound": "off", "time_limit": 60}


def make_graph():
    graph = nx.gn_graph(200, seed=1)
    for task, data in graph.nodes(data=True):
        data.update(sw_time=100 + task * 7 % 90, hw_time=10 + task % 13, hw_cost=50 + task * 3 % 70)
    return graph


class Python(unittest.TestCase):
    def test_ctrl_c_returns_the_best_so_far(self):
        seen = []

        def interrupt_once(cost, _makespan):
            if not seen:
                os.kill(os.getpid(), signal.SIGINT)
            seen.append(cost)

        # A shell leaves SIGINT ignored in the jobs that it runs in the background.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        result = tsma.solve(make_graph(), interrupt_once, **ENDLESS)
        self.assertEqual((result["status"], result["stop"]), ("feasible", "cancelled"))
        self.assertLessEqual(result["cost"], seen[0])

    def test_progress_can_stop(self):
        self.assertEqual(tsma.solve(make_graph(), lambda *_: True, **ENDLESS)["stop"], "callback")

    def test_an_exception_in_the_callback_reaches_the_caller(self):
        with self.assertRaises(ZeroDivisionError):
            tsma.solve(make_graph(), lambda cost, _: cost / 0, **ENDLESS)

    def test_errors_carry_the_message(self):
        graph = make_graph()
        with self.assertRaisesRegex(tsma.Error, "dedline"):
            tsma.solve(graph, dedline=1)
        nx.add_cycle(graph, [5, 6, 7])
        with self.assertRaisesRegex(tsma.Error, "cycle"):
            tsma.solve(graph, deadline=1)


if __name__ == "__main__":
    unittest.main()
