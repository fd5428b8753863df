"""A graph whose names would break a careless writer."""

from tool import as_csv

AWKWARD_NAMES = [
    *["=1+1", "+a", "-", "@b", "'c", "''", "\td", "#e", "7", "1,5", "N/A", " f ", "node"],
    *['"', 'g"h', "\\", "i\\", '\\"', "\\N", "j|k", "l:3", "m,n;o", "p\nq", "r\r\ns", "t\\\nu"],
    *[
        "<b>&amp;</b>",
        "]]>",
        "%s%n",
        "\x1b[31m",
        "\uffff",
        "größe",
        "滤波器",
        "🙂",
        "w\xa0w",
        "x\f",
        "\vy",
        "v" * 20000,
    ],
]


def protected(name):
    return "'" + name if name[0] in "=+-@\t\r'" else name


def write_awkward_chain(case):
    """Returns the arguments that read a chain of tasks with those names."""
    names = [protected(name) for name in AWKWARD_NAMES]
    tasks = [(name, i % 4 * 0.3, i % 3 * 0.1, i + 1) for i, name in enumerate(names)]
    arcs = [(names[i - 1], names[i], i % 2 * 0.05) for i in range(1, len(names))]
    case.write("tasks.csv", as_csv([("task", "sw_time", "hw_time", "hw_cost"), *tasks]))
    case.write("arcs.csv", as_csv([("from", "to", "time"), *arcs]))
    return ["--tasks", "tasks.csv", "--arcs", "arcs.csv"]
