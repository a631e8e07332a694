"""The explorer's curves and axes, as coordinates for an SVG."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from gwbdist.arrays import Array, Table
from gwbdist.paper.report.markup import number
from gwbdist.statistics.asymptotics import rayleigh

#: The frame within the picture, and the ranges of log10 h/rms and log10 P that it spans.
_LEFT, _RIGHT, _TOP, _BOTTOM = 62, 464, 10, 290
_X, _Y = (np.log10(0.03), 2.0), (-14.0, 1.0)


def _across(multiple: Any) -> Any:
    return _LEFT + (np.log10(multiple) - _X[0]) / (_X[1] - _X[0]) * (_RIGHT - _LEFT)


def _down(log_density: Any) -> Any:
    return _BOTTOM - (log_density - _Y[0]) / (_Y[1] - _Y[0]) * (_BOTTOM - _TOP)


def _points(multiples: Array, log_density: Array) -> str:
    kept = np.isfinite(log_density)
    pairs = zip(_across(multiples[: kept.size][kept]), _down(log_density[kept]), strict=True)
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in pairs)


def _facts(curve: Mapping[str, Any]) -> list[str]:
    def share(value: float | None) -> str:
        return "–" if value is None else f"{100 * value:.2g}%" if value < 0.95 else f"{100 * value:.0f}%"

    departure = curve["departure"]
    return [
        number(curve["sources"], 3),
        "none" if curve["empty"] < 1e-6 else share(curve["empty"]),
        "below 0.01%" if departure is not None and departure < 1e-4 else share(departure),
        number(curve["beyond_4_rms"] and curve["beyond_4_rms"] / np.exp(-16), 3),
    ]


def chart(table: Table, notes: Mapping[str, Any]) -> dict[str, Any]:
    """What the template needs, from the study `explorer`."""
    multiples = table["h/rms [1]"]
    near = multiples[multiples < 8]
    curves = [
        {"points": _points(multiples, table[curve["column"]]), "facts": _facts(curve), **curve}
        for curve in notes["curves"]
    ]
    return {
        "frame": {"x": _LEFT, "y": _TOP, "width": _RIGHT - _LEFT, "height": _BOTTOM - _TOP},
        "x_ticks": [(f"{x:g}", round(_across(x), 1)) for x in (0.1, 0.3, 1, 3, 10, 30, 100)],
        "y_ticks": [(y, round(_down(y), 1)) for y in range(0, -13, -3)],
        "rayleigh": _points(near, np.log10(rayleigh(near, 1.0))),
        "choices": [list(dict.fromkeys(values)) for values in zip(*(c["choice"] for c in curves), strict=True)],
        "curves": curves,
        "threshold": notes["threshold"],
    }
