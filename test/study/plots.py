"""The study's figures."""

from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from statistics import fmean

import matplotlib
from benchmark.job import Run
from benchmark.report import excess
from benchmark.rows import Row
from matplotlib.axes import Axes
from matplotlib.colors import PowerNorm
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from study.design import ALGORITHMS, GRID, PENALTIES, SLACKS, Study
from study.tables import grid_excesses

EXCESS = "Cost over the best known"
# Told apart by colour-blind readers, and by their dashes in print.
LINES = [("#000000", "-"), ("#0072b2", "-"), ("#56b4e9", "--"), ("#d55e00", "-."), ("#e69f00", ":")]


def panels(figure: Figure, shared: bool) -> Iterator[tuple[Row, Axes]]:
    rows = ALGORITHMS.rows
    grid = figure.subplots(len(SLACKS), len(rows) // len(SLACKS), sharex=True, sharey=shared)
    figure.supylabel(EXCESS)
    for row, axes in zip(rows, grid.flat, strict=True):
        axes.set_title(f"{row.path.stem}, slack {row.label}")
        axes.grid(axis="y", color="0.9")
        yield row, axes


def penalties(study: Study) -> Figure:
    figure = Figure((10, 5), layout="constrained")
    labels = [name.removeprefix("exact ") for name in PENALTIES.settings]
    for row, axes in panels(figure, shared=False):
        samples = [study.excesses(PENALTIES, row, name) for name in PENALTIES.settings]
        axes.boxplot(samples, showmeans=True, widths=0.5, manage_ticks=False)
        axes.set_xticks(range(1, len(labels) + 1), labels)
        axes.set_xlim(0.5, len(labels) + 0.5)
        top = max(0.001, *map(max, samples))
        axes.set_ylim(-0.05 * top, 1.05 * top)
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=2))
    figure.supxlabel(
        "The adaptive penalty, and the exact one by its weight. Line: median. Triangle: mean."
    )
    return figure


def cost_after(run: Run, work: float) -> float:
    return min((cost for _, done, cost in run.trace if done <= work), default=float("nan"))


def convergence(study: Study) -> Figure:
    figure = Figure((10, 5.4), layout="constrained")
    marks = [study.work * 10 ** (step / 20) for step in range(-50, 1)]
    for row, axes in panels(figure, shared=True):
        best = study.store.best(row)
        for name, (colour, dashes) in zip(ALGORITHMS.settings, LINES, strict=True):
            runs = study.runs(ALGORITHMS, row, name)
            means = [fmean(cost_after(run, mark) for run in runs) for mark in marks[:-1]]
            means.append(fmean(study.costs(ALGORITHMS, row, name)))
            shares = [excess(cost, best) for cost in means]
            axes.plot(marks, shares, dashes, color=colour, label=name)
        axes.set_xscale("log")
        axes.set_yscale("symlog", linthresh=1e-4, linscale=0.5)
        axes.set_ylim(-2e-5, 3)
        axes.minorticks_off()
        axes.xaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_major_formatter(lambda share, _: f"{100 * share:g}%")
    handles, labels = figure.axes[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside upper center", ncols=len(labels), frameon=False)
    figure.supxlabel(f"Work, as work_limit counts it. Mean of {study.seeds} runs.")
    return figure


def grid(study: Study) -> Figure:
    figure = Figure((6, 3), layout="constrained")
    axes = figure.subplots()
    shares = grid_excesses(study, GRID)
    scale = PowerNorm(0.5, vmin=0, vmax=2 * max(1e-6, *map(max, shares)))
    axes.pcolormesh(shares, cmap="Oranges", norm=scale, edgecolors="white")
    for line, cells in enumerate(shares):
        for column, share in enumerate(cells):
            axes.text(column + 0.5, line + 0.5, f"{share:.3%}", ha="center", va="center")
    for axis, values in ((axes.xaxis, GRID.columns), (axes.yaxis, GRID.lines)):
        axis.set_ticks([place + 0.5 for place in range(len(values))], [f"{v:g}" for v in values])
    title = f"{EXCESS} on paper-90, mean of {study.seeds * len(SLACKS)} runs"
    axes.set(xlabel=GRID.options[1], ylabel=GRID.options[0], title=title)
    return figure


def draw_all(study: Study, folders: list[Path]) -> None:
    # A fixed salt and no date, so that the same runs give the same file.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "study", "font.size": 9})
    for draw in (convergence, penalties, grid):
        picture = BytesIO()
        draw(study).savefig(picture, format="svg", metadata={"Date": None})
        for folder in folders:
            (folder / f"paper-{draw.__name__}.svg").write_bytes(picture.getvalue())
