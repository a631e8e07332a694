"""A probability density on logarithmic axes."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patheffects import withStroke

from gwbdist.arrays import Array
from gwbdist.plots.axes import given_or_current

#: The labels of the two axes, for the amplitude of a Fourier mode.
AMPLITUDE = ("Amplitude $h$ [Hz$^{-1/2}$]", "Density $P(h)$ [Hz$^{1/2}$]")
#: A smaller probability to the left of the curve is not written out.
_NOTABLE = 0.01


def draw_density(
    ax: Axes | None,
    x: Array,
    density: Array,
    labels: tuple[str, str],
    below: float = 0.0,
    at_zero: float = 0.0,
    **style: Any,
) -> Axes:
    """`below` is the probability to the left of the curve, which is written at its start. `at_zero` is part of it."""
    ax = given_or_current(ax)
    (line,) = ax.plot(x, density, **style)
    ax.set(xscale="log", yscale="log", xlabel=labels[0], ylabel=labels[1])
    if below >= _NOTABLE and x.size:
        digits = max(0, int(1 - np.log10(100 * max(1 - below, 1e-6))))
        ax.annotate(
            f"← {below:.{digits}%} " + ("are exactly zero" if below - at_zero < _NOTABLE / 2 else "lie further left"),
            (x[0], density[0]),
            xytext=(3, -14),
            textcoords="offset points",
            va="top",
            color=line.get_color(),
            fontsize="small",
            path_effects=[withStroke(linewidth=2, foreground=ax.get_facecolor())],
        )
    return ax


def draw_reference(ax: Axes, x: Array, density: Array, label: str) -> None:
    """A dashed curve to compare with, in the colour of the last one. It ends at the bottom of the axes."""
    limits = ax.get_ylim()
    shown = np.where(density >= limits[0], density, np.nan)
    ax.plot(x, shown, linestyle="--", linewidth=1, color=ax.lines[-1].get_color(), label=label)
