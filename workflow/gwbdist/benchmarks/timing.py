"""Timings, each beside a baseline from the same run, and their table."""

import time
from collections.abc import Callable, Iterable
from typing import NamedTuple

from gwbdist.arrays import Table


class Timing(NamedTuple):
    """Wall-clock times in s."""

    task: str
    seconds: float
    baseline: str
    baseline_seconds: float


def best_time(task: Callable[[], object], repeats: int = 3) -> float:
    """The shortest of a few runs, in s."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        task()
        times.append(time.perf_counter() - start)
    return min(times)


def timings_table(timings: Iterable[Timing]) -> Table:
    task, seconds, baseline, baseline_seconds = zip(*timings, strict=True)
    return {
        "task": task,
        "time [s]": seconds,
        "baseline": baseline,
        "baseline time [s]": baseline_seconds,
        "baseline over task [1]": [theirs / ours for theirs, ours in zip(baseline_seconds, seconds, strict=True)],
    }


def table_timings(table: Table) -> list[Timing]:
    """The inverse of `timings_table`."""
    columns = (table[name] for name in ("task", "time [s]", "baseline", "baseline time [s]"))
    return [Timing(*row) for row in zip(*columns, strict=True)]


def _rounded(value: float) -> str:
    return f"{float(f'{value:.2g}'):,.10g}"


def markdown(timings: Iterable[Timing]) -> str:
    """The table of `results/benchmark/timings.md`, to two significant figures."""
    lines = ["| Task | Time (s) | Baseline | Its time (s) | Task against baseline |", "|---|--:|---|--:|--:|"]
    for task, ours, baseline, theirs in timings:
        ratio = f"{_rounded(theirs / ours)}× faster" if theirs > ours else f"{_rounded(ours / theirs)}× as long"
        lines.append(f"| {task} | {_rounded(ours)} | {baseline} | {_rounded(theirs)} | {ratio} |")
    return "\n".join(lines) + "\n"
