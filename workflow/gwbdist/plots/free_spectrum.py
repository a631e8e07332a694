"""A free spectrum's posteriors, as violins."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from gwbdist.arrays import Array
from gwbdist.plots.axes import FREQUENCY, given_or_current
from gwbdist.plots.style import GREY, literal, scientific


def _two_and_five(value: float, _: Any) -> str:
    return f"${scientific(value, 0)}$" if f"{value:.0e}"[0] in "25" else ""


def violins(
    ax: Axes | None, frequencies: Array, duration: float, edges: Array, density: Array, name: str, **style: Any
) -> Axes:
    """`density` is by bin and by cell, between `edges` in log10(ρ/s). Each violin has the same greatest width."""
    axes, rho = given_or_current(ax), 10 ** ((edges[1:] + edges[:-1]) / 2)
    colour = {} if style.keys() & {"color", "facecolor", "fc"} else {"color": GREY}
    style = {**colour, "alpha": 0.5, "linewidth": 0, "label": literal(name), **style}
    for f, row in zip(frequencies, density, strict=True):
        half = np.exp(min(0.45 / (f * duration), 0.12) * row / row.max())
        axes.fill_betweenx(rho, f / half, f * half, where=row > 1e-3 * row.max(), **style)
        style["label"] = None
    axes.set(xscale="log", yscale="log", xlabel=FREQUENCY, ylabel=r"Timing residual $\rho$ [s]")
    if frequencies[-1] < 100 * frequencies[0]:  # where matplotlib would label more ticks than there is room for
        axes.xaxis.set_minor_formatter(_two_and_five)
    axes.margins(y=0)
    return axes
