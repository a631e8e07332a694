"""Checks of the numbers, columns and functions from which users make populations."""

from collections.abc import Callable
from typing import Any

import numpy as np

from gwbdist.arrays import Array, to_si
from gwbdist.config.fields import Within
from gwbdist.config.populations import MASSES, REDSHIFTS
from gwbdist.errors import InputError

WEIGHT_UNITS = {"observer_rate": "1 / yr", "comoving_density": "1 / Gpc3"}
#: For each column of samples, which values are allowed, and the same in words.
SAMPLE_RULES: dict[str, tuple[Callable[[Array], Any], str]] = {
    **dict.fromkeys(["m1", "m2"], (lambda m: (m >= MASSES.low) & (m <= MASSES.high), f"from {MASSES}")),
    "z": (lambda z: (z > 0) & (z <= REDSHIFTS.high), f"above 0 and at most {REDSHIFTS.high:g}"),
    "weight": (lambda w: (w >= 0) & (w <= 1e100), "from 0 to 1e100"),
}


def checked_number(limits: Within, value: Any, name: str) -> Any:
    try:
        return limits.check(value)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} {error}") from None


def checked_column(value: Any, rule: str, unit: str, name: str, size: int | None = None) -> Array:
    column = to_si(value, unit, name)
    if column.ndim != 1 or not column.size or size not in (None, column.size):
        raise InputError(f"{name} must be a list of {size or 'one or more'} numbers, not of shape {column.shape}")
    allowed, requirement = SAMPLE_RULES[rule]
    if not (valid := allowed(column)).all():
        first = int(np.argmin(valid))
        raise InputError(f"{name}[{first}] is {column[first]:g}, but must be {requirement}")
    return column


def checked_call(function: Callable[..., Any], name: str, unit: str, *arguments: Array) -> Array:
    """Call a user's function on arrays, and refuse what cannot be a density."""
    result = to_si(function(*arguments), unit, name)
    if result.shape not in ((), arguments[0].shape):
        raise InputError(f"{name} must return one value for each point: {arguments[0].shape}, not {result.shape}")
    result = np.broadcast_to(result, arguments[0].shape)
    if not (valid := np.isfinite(result) & (result >= 0)).all():
        first = int(np.argmin(valid))
        point = ", ".join(f"{argument[first]:g}" for argument in arguments)
        raise InputError(f"{name}({point}) is {result[first]:g}, but must be finite and not negative")
    if not result.any():
        raise InputError(f"{name} is zero everywhere")
    return result
