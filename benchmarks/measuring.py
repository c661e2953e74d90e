"""Clocks, and the row that each measurement becomes."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

MAXRSS_PER_MB = 2**20 if sys.platform == "darwin" else 2**10


class Figure(NamedTuple):
    name: str
    measured: str
    baseline: str
    target: str
    holds: bool


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def ms(seconds: float) -> str:
    return f"{seconds * 1000:.{1 if seconds < 0.1 else 0}f} ms"


def ratio(name: str, seconds: float, baseline_name: str, baseline: float, most: float) -> Figure:
    """Machines differ threefold, so every target for a time is a multiple of a baseline in the same run."""
    times = seconds / baseline
    return Figure(name, ms(seconds), f"{baseline_name}: {ms(baseline)}", f"≤ {most:g} ×: {times:.2f} ×", times <= most)


def growth(name: str, large: Run, small: Run) -> Figure:
    """Ten times the work costs at most twelve times the time and the memory."""
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    measured, baseline = (f"{ms(run.seconds)}, {run.megabytes:.0f} MB" for run in (large, small))
    target = f"≤ 12 ×: {time:.1f} ×, {memory:.1f} ×"
    return Figure(name, measured, f"a tenth of it: {baseline}", target, max(time, memory) <= 12)


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def medians(*works: Callable[[], object], times: int) -> list[float]:
    """Each in turn, so that a busy moment slows them alike."""
    rounds = [[timed(work) for work in works] for _ in range(times)]
    return [statistics.median(column) for column in zip(*rounds, strict=True)]


def python(folder: Path, *arguments: str | Path) -> Run:
    """A new process, with its settings and compiled modules in `folder`: its wall time and peak memory."""
    environment = {**os.environ, "SHEARWRIGHT_HOME": str(folder), "PYTHONPYCACHEPREFIX": str(folder / "compiled")}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    command: list[str | Path] = [sys.executable, Path(__file__).with_name("launcher.py"), *arguments]
    printed = subprocess.run(command, stdout=subprocess.PIPE, env=environment, encoding="utf-8", check=True).stdout
    output, _, last = printed.rstrip().rpartition("\n")
    seconds, memory = last.split()
    return Run(float(seconds), int(memory) / MAXRSS_PER_MB, output)


def typical(folder: Path, *commands: tuple[str | Path, ...], times: int) -> list[Run]:
    """For each command its run of median time, after one that compiles the modules. They take turns."""
    rounds = [[python(folder, *command) for command in commands] for _ in range(times + 1)]
    return [sorted(column[1:])[times // 2] for column in zip(*rounds, strict=True)]
