"""Tables: as CSV, as Markdown, and between the markers of a page."""

import csv
import math
import os
import platform
import re
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

from benchmark.job import TSMA_SOLVE


@dataclass
class Table:
    name: str
    header: list[str]
    lines: list[list[str]] = field(default_factory=list)
    summary: str = ""

    def markdown(self) -> str:
        rule = ["---", *["--:"] * (len(self.header) - 1)]
        grid = "\n".join(f"| {' | '.join(cells)} |" for cells in [self.header, rule, *self.lines])
        return f"{self.summary}\n\n{grid}".strip()

    def write_csv(self, folder: Path) -> None:
        with (folder / f"{self.name}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([self.header, *self.lines])

    def publish(self, folder: Path, page: Path | None) -> None:
        self.write_csv(folder)
        print(f"## {self.name}\n\n{self.markdown()}\n", flush=True)
        if page and self.lines:
            fill_page(page, self.name, self.markdown())


def fill_page(page: Path, name: str, text: str) -> None:
    """Replaces what stands between <!-- begin NAME --> and <!-- end -->."""
    pattern = re.compile(rf"(<!-- begin {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    old = page.read_text(encoding="utf-8")
    if not pattern.search(old):
        raise RuntimeError(f"{page} has no marker for '{name}'")
    new = pattern.sub(lambda found: f"{found[1]}\n{text}\n\n{found[2]}", old)
    page.write_text(new, encoding="utf-8")


def median(values: Iterable[float | None]) -> float:
    """The upper median, in which no value counts as infinite."""
    return statistics.median_high([math.inf if v is None else v for v in values] or [math.inf])


def number(value: float | None, digits: int = 0) -> str:
    return "-" if value is None or not math.isfinite(value) else f"{value:.{digits}f}"


def percent(share: float, digits: int = 2) -> str:
    return f"{100 * share:.{digits}f}%" if math.isfinite(share) else "-"


def duration(seconds: float) -> str:
    if not math.isfinite(seconds):
        return "-"
    if seconds < 1:
        return f"{1000 * seconds:.{int(seconds < 0.01)}f} ms"
    return f"{seconds:.{2 if seconds < 10 else 1}f} s"


def excess(value: float, reference: float) -> float:
    if value == reference:
        return 0 if math.isfinite(value) else math.nan
    return value / reference - 1 if reference else math.inf


def mean(values: Iterable[float]) -> float:
    return statistics.fmean(list(values) or [math.nan])


def machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    compiler = subprocess.getoutput(f"{os.environ.get('CC', 'cc')} --version").splitlines()[0]
    version = subprocess.check_output([TSMA_SOLVE, "--version"], text=True).strip()
    processor = model[1] if model else platform.machine()
    return f"{processor}, {os.cpu_count()} cores, {platform.system()}; {compiler}; {version}"


def run_program(main: Callable[[], int]) -> None:
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit("Interrupted. The same command goes on from here.")
    except RuntimeError as error:
        sys.exit(f"error: {error}")
