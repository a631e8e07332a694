"""A spectrum against frequency, on logarithmic axes."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from gwbdist.arrays import Array
from gwbdist.plots.axes import FREQUENCY, LABELS, given_or_current


def draw_spectrum(ax: Axes | None, frequency: Array, values: Array, quantity: str = "Omega_gw", **style: Any) -> Axes:
    """`quantity` is a key of `LABELS`."""
    ax = given_or_current(ax)
    ax.plot(frequency, values, **style)
    if np.any(values > 0):
        ax.set_yscale("log")
    ax.set(xscale="log", xlabel=FREQUENCY, ylabel=LABELS[quantity])
    return ax
