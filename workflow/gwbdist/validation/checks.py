"""What a validation hands back: measured values, each with the range in which it passes."""

from collections.abc import Iterable
from math import inf, isinf
from pathlib import Path
from typing import NamedTuple

from gwbdist.arrays import Table
from gwbdist.errors import InputError
from gwbdist.inputs.storage import read_table


class Check(NamedTuple):
    """One measured value. With no limits it is only reported."""

    name: str
    value: float
    low: float = -inf
    high: float = inf

    @property
    def verdict(self) -> str:
        if isinf(self.low) and isinf(self.high):
            return "reported"
        return "passed" if self.low <= self.value <= self.high else "failed"


class Result(NamedTuple):
    """The curves of a validation's figure, and its checks."""

    curves: Table
    checks: list[Check]


def checks_table(checks: Iterable[Check]) -> Table:
    """One row a check. A missing limit is an empty cell."""
    rows = list(checks)
    return {
        "check": [row.name for row in rows],
        "value": [row.value for row in rows],
        "least allowed": [None if isinf(row.low) else row.low for row in rows],
        "most allowed": [None if isinf(row.high) else row.high for row in rows],
        "verdict": [row.verdict for row in rows],
    }


def require_passed(paths: Iterable[str | Path]) -> dict[str, int]:
    """The number of checks that passed in each stored `checks_table`. If any failed, an error that names them."""
    passed, failed = {}, []
    for path in paths:
        table = read_table(path)
        rows = zip(table["check"], table["value"], table["verdict"], strict=True)
        failed += [f"  {path}: {name} = {value:.4g}" for name, value, verdict in rows if verdict == "failed"]
        passed[str(path)] = int(sum(table["verdict"] == "passed"))
    if failed:
        raise InputError("\n".join(["the validation failed these checks:", *failed]))
    return passed


def joined(parts: Iterable[Result]) -> Result:
    """Several results as one."""
    results = list(parts)
    curves = {name: column for part in results for name, column in part.curves.items()}
    return Result(curves, [check for part in results for check in part.checks])
