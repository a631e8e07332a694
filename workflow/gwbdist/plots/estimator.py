"""A search's sensitivity curve, and the distribution of its estimator, drawn on the user's axes."""

from collections.abc import Mapping
from typing import Any

from matplotlib.axes import Axes

from gwbdist.arrays import Array
from gwbdist.plots.axes import given_or_current
from gwbdist.plots.spectrum import draw_spectrum
from gwbdist.plots.style import GREY, literal

#: Two densities whose peaks differ by more than this factor get a logarithmic axis.
_UNLIKE = 5


def draw_sensitivity(axes: Axes | None, frequency: Array, omega: Array, label: str, style: Mapping[str, Any]) -> Axes:
    """Ω_gw against frequencies in Hz."""
    return draw_spectrum(axes, frequency, omega, **{"label": literal(label), **style})


def draw_estimator(
    axes: Axes | None,
    exact: tuple[Array, Array],
    gaussian: tuple[Array, Array] | None,
    at_zero: float,
    style: Mapping[str, Any],
) -> Axes:
    """Each curve is values of Y and the density at them. `at_zero` is the probability that the exact one leaves out."""
    axes, label = given_or_current(axes), "exact" + f", with {at_zero:.1%} more at zero" * (at_zero >= 1e-3)
    axes.plot(*exact, **{"label": label, **style})
    axes.set(xlabel=r"estimate $Y$ of $\Omega_\mathrm{gw}$ at 25 Hz", ylabel="probability density")
    if gaussian is not None:
        axes.plot(*gaussian, color=GREY, linestyle="--", label="Gaussian")
        low, high = sorted([exact[1].max(), gaussian[1].max()])
        if high > _UNLIKE * low > 0:
            axes.set(yscale="log", ylim=(low / 1e3, high * 3))
    if gaussian is not None or at_zero >= 1e-3:
        axes.legend(loc="upper right")
    return axes
