"""A search's sensitivity curve, and the distribution of its estimator, drawn on the user's axes."""

from collections.abc import Mapping
from typing import Any

from matplotlib.axes import Axes

from gwbdist.arrays import Array
from gwbdist.plots.style import literal


def _axes(axes: Axes | None) -> Axes:
    if axes is not None:
        return axes
    from matplotlib import pyplot

    return pyplot.subplots(layout="constrained")[1]


def draw_sensitivity(axes: Axes | None, frequency: Array, omega: Array, label: str, style: Mapping[str, Any]) -> Axes:
    """Ω_gw against frequencies in Hz."""
    axes = _axes(axes)
    axes.plot(frequency, omega, **{"label": literal(label), **style})
    axes.set(xscale="log", yscale="log", xlabel="$f$ [Hz]", ylabel=r"$\Omega_\mathrm{gw}(f)$")
    return axes
