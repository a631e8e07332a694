"""Power-law-integrated sensitivity curves (Thrane and Romano 2013, PRD 88, 124032)."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from gwbdist.arrays import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: The curve is the envelope of the power laws with these indices.
_INDICES = np.linspace(-10, 10, 401)


def power_law_integrated(frequency: Array, bins: Array, inverse_variance: Array) -> Array:
    """The envelope of the power laws that reach an SNR of 1, given the inverse variance of Ω_gw in frequency bins."""
    pivot = np.average(bins, weights=inverse_variance)
    log_bins, envelope = np.log(bins / pivot), np.zeros(np.shape(frequency))
    for index in _INDICES:
        sigma = (inverse_variance @ np.exp(2 * index * log_bins)) ** -0.5
        envelope = np.maximum(envelope, sigma * (frequency / pivot) ** index)
    return envelope


@dataclass(frozen=True, eq=False, repr=False)
class SensitivityCurve:
    """A power-law-integrated curve: a power law that touches it is measured with the stated SNR.

    Parameters
    ----------
    frequency : numpy.ndarray
        Rising frequencies, in Hz.
    omega : numpy.ndarray
        The curve at those frequencies, as Ω_gw.
    label : str
        The network, the duration and the SNR, as a legend gives them.

    Examples
    --------
    >>> from gwbdist import Background
    >>> Background.from_scenario("gwtc4", {"detector.network": "HL"}).detector.sensitivity_curve("1 yr")
    <SensitivityCurve of HL, 1 yr, SNR 1: least Ω_gw 2.72e-10 at 26.6 Hz>
    """

    frequency: Array
    omega: Array
    label: str

    def __repr__(self) -> str:
        best = self.omega.argmin()
        return f"<SensitivityCurve of {self.label}: least Ω_gw {self.omega[best]:.3g} at {self.frequency[best]:.3g} Hz>"

    def plot(self, ax: "Axes | None" = None, **style: Any) -> "Axes":
        """Draw the curve on logarithmic axes.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default, pyplot's current axes.
        **style
            Passed on to `matplotlib.axes.Axes.plot`.

        Returns
        -------
        matplotlib.axes.Axes
        """
        from gwbdist.plots.estimator import draw_sensitivity

        return draw_sensitivity(ax, self.frequency, self.omega, self.label, style)
