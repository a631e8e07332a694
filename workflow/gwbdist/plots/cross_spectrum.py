"""A measured cross-correlation spectrum."""

from typing import Any

from matplotlib.axes import Axes

from gwbdist.arrays import Array
from gwbdist.plots.axes import FREQUENCY, given_or_current
from gwbdist.plots.style import GREY, literal


def draw_estimates(ax: Axes | None, f: Array, values: Array, sigma: Array, name: str, **style: Any) -> Axes:
    """Signed estimates of Ω_gw with their errors."""
    axes = given_or_current(ax)
    axes.errorbar(f, values, sigma, **{"fmt": "o", "markersize": 2.5, "label": literal(name), **style})
    axes.axhline(0, color=GREY, linewidth=0.6, zorder=0)
    axes.set(xlabel=FREQUENCY, ylabel=r"Estimate of $\Omega_\mathrm{gw}(f)$")
    return axes
