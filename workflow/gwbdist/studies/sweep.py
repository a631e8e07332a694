"""A grid of scenarios: what is measured at each point, and the table of all."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from gwbdist.arrays import Table
from gwbdist.background import Background
from gwbdist.errors import InputError
from gwbdist.inputs.storage import columns
from gwbdist.paper.summary import headline
from gwbdist.statistics.gaussianity import rayleigh_departure


def measure(background: Background, frequency: float) -> dict[str, float]:
    """The headline numbers, and the departure from Rayleigh after subtraction, at a frequency in Hz."""
    residual = background.distribution(frequency, snr_threshold=background.scenario.subtraction.snr_threshold)
    return headline(background, frequency) | {"departure from Rayleigh [1]": rayleigh_departure(residual)}


def _cell(value: Any) -> float | str:
    """A swept value as a number if it is one, which YAML's `1e10` is too, and otherwise as text."""
    try:
        return float(value) if not isinstance(value, bool) else json.dumps(value)
    except (TypeError, ValueError):
        return value if isinstance(value, str) else json.dumps(value)


def gather(points: Mapping[str, Mapping[str, Any]], results: Sequence[Mapping[str, Any]]) -> Table:
    """A row for each point: its name, its values of the swept keys, and what `measure` found."""
    if not points:
        raise InputError("sweep.parameters: the config has none. Give some, as in `population.rate: [300, 1000]`")
    return columns(
        [
            {"scenario": name}
            | {key: _cell(value) for key, value in point.items()}
            | {column: np.nan if value is None else value for column, value in result.items()}
            for (name, point), result in zip(points.items(), results, strict=True)
        ]
    )
