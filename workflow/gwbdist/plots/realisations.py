"""The spread of a realised spectrum against frequency."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator

from gwbdist.arrays import Array
from gwbdist.plots.axes import FREQUENCY, LABELS, given_or_current

_LABELS = {"omega": LABELS["Omega_gw"], "strain": LABELS["h_c"], "rho": r"Timing residual $\rho$ [s]"}
_CONVENTIONS = {None: "", "centre": "\nat the bin's centre", "summed": "\nsummed over sources"}


def draw_realisations(
    ax: Axes | None,
    frequency: Array,
    median: Array,
    ranges: Sequence[tuple[Array, Array]],
    quantity: str,
    convention: str | None,
    is_loudest: bool,
    /,
    **style: Any,
) -> Axes:
    """The median as a line, over a shade of its colour for each range."""
    ax, order = given_or_current(ax), np.argsort(frequency)
    style.setdefault("label", "Loudest source" if is_loudest else None)
    (line,) = ax.plot(frequency[order], median[order], **style)
    for low, high in ranges:
        ax.fill_between(frequency[order], low[order], high[order], color=line.get_color(), alpha=0.2, linewidth=0)
    ax.set(xscale="log", yscale="log", xlabel=FREQUENCY, ylabel=_LABELS[quantity] + _CONVENTIONS[convention])
    if 5 < frequency.max() / frequency.min() < 100:  # Matplotlib would label more ticks than there is room for
        ax.xaxis.set_minor_locator(LogLocator(subs=(2, 5)))
    return ax
