"""Reads seeded random DOT files with tsma-solve and with Graphviz's gvpr, and compares them."""

import csv
import io
import random
import re
import shutil
import subprocess
import sys

SKIPPED = 77
FIGURES = ("sw_time", "hw_time", "hw_cost")
LISTING = r"""
N { printf("node\t%s\t%s\t%s\t%s\n", $.name, $.sw_time, $.hw_time, $.hw_cost); }
E { printf("edge\t%s\t%s\t%s\n", $.tail.name, $.head.name, $.time); }
"""
# Each form spells one name in several ways.
NAME_FORMS = (
    ("n@", '"n@"', '"n" + "@"', "<n@>", '"n\\\n@"'),
    ("@.5", '"@.5"'),
    ("-@", '"-@"'),
    ('"say \\"@\\" // here"',),
    ("<<b>@</b>>", '"<b>@</b>"'),
    ('"back\\\\slash\\l@"',),
    ("é_@", '"é_@"'),
    ('"node@;"',),
)
GAPS = (" ", " ", " ", "\n", "\t", " /* } */ ", " // ->\n", "\n# {\n")


class Maker:
    """Every node has a level, and edges only rise, so that there is no cycle."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.strict = seed % 3 == 0

    def node(self, level):
        number = 3 * level + self.random.randrange(3)
        name = self.random.choice(NAME_FORMS[number % len(NAME_FORMS)]).replace("@", str(number))
        return [name, self.random.choice(("", "", ":p", ':"p q":ne'))]

    def setting(self, name):
        form = self.random.choice(("{}", '"{}"', "<{}>", "{}.5", ".{}"))
        ending = self.random.choice(",; ")
        return [name, "=", form.format(self.random.randrange(1, 99)), ending]

    def attributes(self, names, least=0):
        tokens = []
        for _ in range(self.random.randint(least, 2)):
            chosen = self.random.sample([*names, "label"], self.random.randint(0, 2))
            tokens += ["[", *(token for name in chosen for token in self.setting(name)), "]"]
        return tokens

    def subgraph(self, levels, depth):
        name = f"cluster_{levels[0]}_{levels[-1]}"
        heading = self.random.choice(([], ["subgraph"], ["SubGraph", name], ["subgraph", name]))
        return [*heading, "{", *self.statements(levels, depth + 1), "}"]

    def operand(self, levels, depth):
        if depth < 3 and self.random.random() < 0.4:
            return self.subgraph(levels, depth)
        tokens = self.node(self.random.choice(levels))
        if self.random.random() < 0.2:
            tokens += [",", *self.node(self.random.choice(levels))]
        return tokens

    def edges(self, levels, depth):
        cuts = self.random.sample(range(1, len(levels)), min(2, len(levels) - 1))
        cuts = sorted(cuts[: self.random.randint(1, 2)])
        tokens = []
        for start, end in zip([0, *cuts], [*cuts, len(levels)], strict=True):
            tokens += ["->", *self.operand(levels[start:end], depth)]
        tokens += self.attributes(["time"])
        if not self.strict and self.random.random() < 0.3:
            tokens.append("[key=k]")
        return tokens[1:]

    def statement(self, levels, depth):
        kind = self.random.randrange(8)
        if kind == 0:
            return ["Node", *self.attributes(FIGURES, 1)]
        if kind == 1:
            return ["edge", *self.attributes(["time"], 1)]
        if kind == 2:
            return self.random.choice((["rank", "=", "same"], ["graph", "[sw_time=7]"]))
        if kind < 6 and len(levels) > 1:
            return self.edges(levels, depth)
        return [*self.operand(levels, depth), *self.attributes(FIGURES)]

    def statements(self, levels, depth):
        tokens = []
        for _ in range(self.random.randint(0, 4) if depth else 12):
            tokens += [*self.statement(levels, depth), self.random.choice((";", ""))]
        return tokens

    def text(self):
        tokens = ["strict" * self.strict, "digraph", "{", "node [sw_time=1, hw_time=1, hw_cost=1]"]
        tokens += ["edge [time=0]", "first", *self.statements(range(6), 0), "}"]
        return "".join(token + self.random.choice(GAPS) for token in tokens)


def run(command, text):
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, f"{done.stderr}\n{text}"
    return done.stdout


def by_graphviz(text):
    rows = [line.split("\t") for line in run(["gvpr", LISTING], text).splitlines()]
    tasks = [(row[1], *map(float, row[2:])) for row in rows if row[0] == "node"]
    return tasks, sorted((row[1], row[2], float(row[3])) for row in rows if row[0] == "edge")


def by_tsma(tool, text):

    tasks, arcs = [], []
    for row in csv.DictReader(io.StringIO(run([tool, "-", "--convert", "csv"], text))):
        name = row["task"].removeprefix("'")
        tasks.append((name, *(float(row[figure]) for figure in FIGURES)))
        for tail, time in re.findall(
            r"((?:\\.|[^|:])+)(?::([^|]+))?", row["after"].removeprefix("'")
        ):
            arcs.append((re.sub(r"\\(.)", r"\1", tail), name, float(time or 0)))
    return tasks, sorted(arcs)


def main():
    if not shutil.which("gvpr"):
        return SKIPPED
    arc_count = 0
    for seed in range(int(sys.argv[2]) if len(sys.argv) > 2 else 100):
        text = Maker(seed).text()
        ours, theirs = by_tsma(sys.argv[1], text), by_graphviz(text)
        assert ours == theirs, f"{text}\n{ours}\n{theirs}"
        arc_count += len(ours[1])
    assert arc_count > 0
    print(f"{arc_count} arcs agree")
    return 0


if __name__ == "__main__":
    sys.exit(main())
