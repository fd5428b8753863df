#!/usr/bin/env python3
"""Writes a seeded random task graph as CSV. Its numbers are made up."""

import argparse
import math
import random
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TextIO


class Dice:
    """Draws through random() alone, the one method whose sequence Python promises to keep."""

    def __init__(self, seed: str) -> None:
        self.unit = random.Random(seed).random

    def between(self, low: int, high: int) -> int:
        return low + int(self.unit() * (high - low + 1))

    def several(self, tasks: range, most: int) -> list[int]:
        draws = self.between(1, most) if tasks else 0
        return sorted({tasks[self.between(0, len(tasks) - 1)] for _ in range(draws)})


# A shape yields the predecessors of task 0, 1, 2, ... without end; each is an earlier task.
Shape = Iterator[list[int]]
Figures = tuple[int, int, int]  # software time, hardware time, hardware cost


def layers(dice: Dice, width: int, most_inputs: int) -> Shape:
    layer = range(0)
    while True:
        size = dice.between(width // 2 + 1, width + width // 2)
        for _ in range(size):
            yield dice.several(layer, most_inputs)
        layer = range(layer.stop, layer.stop + size)


def layered(dice: Dice, tasks: int) -> Shape:
    return layers(dice, math.isqrt(tasks), 3)


def wide(dice: Dice, tasks: int) -> Shape:
    return layers(dice, tasks // 3 + 1, 2)


def dense(dice: Dice, tasks: int) -> Shape:
    reach = 4 * math.isqrt(tasks)
    return (dice.several(range(max(0, task - reach), task), 20) for task in range(tasks))


def chains(dice: Dice, tasks: int) -> Shape:
    """A few long pipelines, now and then tied to each other."""
    count = max(2, math.isqrt(tasks) // 2)
    for task in range(tasks):
        before = [task - count] if task >= count else []
        if before and dice.unit() < 0.05:
            before += dice.several(range(max(0, task - 2 * count), task - count), 1)
        yield before


def forkjoin(dice: Dice, tasks: int) -> Shape:
    """Stages in series, each of short chains side by side."""
    fork = 0
    yield []
    while True:
        last, ends = fork, []
        for _ in range(dice.between(2, math.isqrt(tasks) + 2)):
            for step in range(dice.between(1, 5)):
                yield [last if step else fork]
                last += 1
            ends.append(last)
        yield ends
        fork = last + 1


def fans(dice: Dice, _tasks: int) -> Shape:
    """Fan-out and fan-in steps with at most three arcs into and out of a task, as in TGFF."""
    # with_room[k] lists the tasks that may have k more successors.
    with_room: list[list[int]] = [[], [], [], [0]]
    count = 1
    yield []

    def take(room: int) -> int:
        pool = with_room[room]
        place = dice.between(0, len(pool) - 1)
        pool[place], pool[-1] = pool[-1], pool[place]
        return pool.pop()

    while True:
        if dice.unit() < 0.5:
            parent, children = take(3), dice.between(1, 3)
            with_room[3 - children].append(parent)
            born = [[parent]] * children
        else:
            taken = []
            for _ in range(dice.between(1, 3)):
                rooms = [room for room in (1, 2, 3) if with_room[room]]
                if rooms:
                    room = rooms[dice.between(0, len(rooms) - 1)]
                    taken.append((room, take(room)))
            for room, parent in taken:
                with_room[room - 1].append(parent)
            born = [sorted(parent for _, parent in taken)]
        yield from born
        with_room[3] += range(count, count + len(born))
        count += len(born)


def narrow_figures(dice: Dice) -> Figures:
    return dice.between(200, 400), dice.between(75, 225), dice.between(50, 150)


def spread_figures(dice: Dice) -> Figures:
    """Hardware is from ten times as fast as software to slightly slower."""
    sw_time = dice.between(20, 800)
    share = 0.1 + dice.unit() * dice.unit()
    return sw_time, max(1, int(sw_time * share)), dice.between(10, 300)


def proportional_figures(dice: Dice) -> Figures:
    """Cost follows software time, which makes for the hardest kind of knapsack."""
    sw_time = dice.between(50, 800)
    return sw_time, sw_time // dice.between(3, 8), sw_time // 2 + dice.between(20, 25)


@dataclass(frozen=True)
class Family:
    shape: Callable[[Dice, int], Shape]
    figures: Callable[[Dice], Figures]
    longest_arc: int


FAMILIES = {
    "layered": Family(layered, spread_figures, 20),
    "chains": Family(chains, spread_figures, 20),
    "wide": Family(wide, spread_figures, 20),
    "dense": Family(dense, spread_figures, 5),
    "heavy": Family(layered, spread_figures, 250),
    "proportional": Family(layered, proportional_figures, 20),
    "stages": Family(forkjoin, spread_figures, 20),
    "fans": Family(fans, narrow_figures, 20),
}


def write_graph(output: TextIO, family_name: str, tasks: int, seed: int) -> None:
    family = FAMILIES[family_name]
    dice = Dice(f"{family_name} {tasks} {seed}")
    output.write("task,sw_time,hw_time,hw_cost,after\n")
    for task, before in zip(range(tasks), family.shape(dice, tasks), strict=False):
        sw_time, hw_time, hw_cost = family.figures(dice)
        after = "|".join(f"t{other}:{dice.between(1, family.longest_arc)}" for other in before)
        output.write(f"t{task},{sw_time},{hw_time},{hw_cost},{after}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("family", choices=FAMILIES)
    parser.add_argument("tasks", type=int)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    if arguments.tasks < 1:
        parser.error("a graph needs at least one task")
    write_graph(sys.stdout, arguments.family, arguments.tasks, arguments.seed)


if __name__ == "__main__":
    main()
