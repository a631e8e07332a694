"""The distribution of the power that one realisation of a background holds."""

from functools import cached_property
from math import factorial

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import Array
from gwbdist.errors import InputError
from gwbdist.statistics.compound import EXACT_ORDERS, exponential_coefficient
from gwbdist.statistics.counts import Counts
from gwbdist.statistics.generating import power_generating_function
from gwbdist.statistics.inversion import PowerInversion
from gwbdist.statistics.power_base import OfPower
from gwbdist.statistics.power_cells import Cells, checked_cells, lattice_counts, plain
from gwbdist.statistics.power_loudest import LoudestSource

#: Cells that are shared among the points of a lattice are no more accurate than this.
_LATTICE_TOLERANCE = 1e-3


class PowerDistribution(OfPower):
    """The distribution of the sum S of the powers of a Poisson number of sources.

    S is in the unit of the sources' powers, such as 1/Hz for squared amplitudes or none for Ω_gw. The methods are
    those of `scipy.stats`, and they keep their relative accuracy far into both tails. Nearby sources give the density
    a tail ∝ S^(−5/2), so that its variance is infinite and its median lies below its mean.

    Make one with `Background.omega_distribution`, `from_sources` or `from_counts`.

    Parameters
    ----------
    counts : Counts
        The mean number of sources per unit ln(power).
    tolerance : float, optional
        A result whose estimated relative error is above this raises an `AccuracyWarning`.
    refinement : int, optional
        It multiplies the density of every grid, for checks of convergence.

    Examples
    --------
    >>> from gwbdist import Background
    >>> omega = Background.from_scenario("pta").omega_distribution(3.17e-8, "15 yr")
    >>> print(f"{omega.median() / omega.mean():.2f}")
    0.90
    """

    def __init__(self, counts: Counts, *, tolerance: float = 1e-5, refinement: int = 1) -> None:
        if counts.tail_slope is not None and counts.tail_slope <= 1:
            raise InputError(f"the counts' tail must be steeper than 1/power, not of slope {counts.tail_slope:g}")
        super().__init__(counts, tolerance, refinement)

    def __repr__(self) -> str:
        return self._repr(f"mean {self.mean():.4g}")

    @classmethod
    def from_counts(
        cls, power: ArrayLike, counts_per_ln_power: ArrayLike, euclidean_tail: bool = False
    ) -> "PowerDistribution":
        """Build it from a smooth table of the source counts. For a histogram or a grid, use `from_sources`.

        Parameters
        ----------
        power : array_like
            Sorted powers of one source, in any one unit. A quantity is taken in SI.
        counts_per_ln_power : array_like
            The mean number of sources per unit ln(power) at each. Its logarithm is interpolated.
        euclidean_tail : bool, optional
            Whether the counts continue above the table as power^(−3/2). Otherwise no source lies outside it.

        Returns
        -------
        PowerDistribution

        Warns
        -----
        AccuracyWarning
            If the table is so rough that interpolating it changes the mean by over 0.5%.
        """
        counts = Counts(plain(power, "power"), counts_per_ln_power, 1.5 if euclidean_tail else None, name="power")
        counts.warn_if_rough(1, "`from_sources` takes the number in each cell of a histogram, and keeps their sums")
        return cls(counts)

    @classmethod
    def from_sources(cls, power: ArrayLike, number: ArrayLike) -> "PowerDistribution":
        """Build it from cells of sources, such as another code's grid, in any shape and order.

        The number of sources and the mean are kept, and the variance to 1e-5.

        Parameters
        ----------
        power : array_like
            The power of one source in each cell, in any one unit. A quantity is taken in SI. Sources without power
            are left out, and the power of an empty cell is ignored.
        number : array_like
            The mean number of sources in each cell. The two arrays must broadcast to one shape.

        Returns
        -------
        PowerDistribution

        Examples
        --------
        >>> total = PowerDistribution.from_sources([[1.0, 2.0], [3.0, 4.0]], 100)
        >>> round(total.mean(), 3), round(total.std(), 2)
        (1000.0, 54.77)
        """
        s, n = (part.reshape(-1, 1) for part in checked_cells(power, number, "power"))
        return cls(lattice_counts(*Cells.gathered(s, n, "power").sources(0)), tolerance=_LATTICE_TOLERANCE)

    def loudest(self) -> LoudestSource:
        """The distribution of the power of the loudest single source.

        Returns
        -------
        LoudestSource
            With the same methods and the same unit.
        """
        return LoudestSource(self.counts, self.tolerance, self.refinement)

    @property
    def mean_square(self) -> float:
        """⟨S²⟩, which is infinite with a Euclidean tail."""
        return self.moment(2)

    def var(self) -> float:
        """The variance, which is infinite with a Euclidean tail.

        Returns
        -------
        float
            In the square of the unit of S.
        """
        return self.counts.moment(2)

    @property
    def tail_coefficient(self) -> float:
        """K in P → K/S^(5/2); zero without a Euclidean tail."""
        counts = self.counts
        return float(counts.per_ln_amplitude[-1] * counts.amplitude[-1] ** 1.5) if counts.tail_slope == 1.5 else 0.0

    @cached_property
    def error_estimate(self) -> float:
        """The largest estimated relative error of `pdf` over all but 0.1% at either end of the nonzero sums."""
        if not self.active_sources:
            return 0.0
        low, high = self.isf(self._nonzero_probability * np.array([0.999, 0.001]))
        return self._largest_error(np.geomspace(low, high, 100))

    def log_characteristic(self, q: ArrayLike) -> Array:
        """The logarithm of the characteristic function, ln⟨exp(iqS)⟩.

        Parameters
        ----------
        q : array_like
            In the inverse of the unit of S.

        Returns
        -------
        complex or numpy.ndarray
        """
        return power_generating_function(self.counts, plain(q, "q"))[()]

    def _inversion(self, refinement: int) -> PowerInversion:
        return PowerInversion(self.counts, refinement)

    @cached_property
    def _body(self) -> tuple[float, float]:
        """From the mean and the variance of the sources that a typical nonzero sum holds."""
        log_unit = np.log(self.mean() / self._nonzero_probability)
        x, number = self.counts.rings(self.counts.spacing, log_unit + 3)
        usual = np.cumsum(number[::-1])[::-1] >= 0.3 * self._nonzero_probability
        a, number = np.exp(x[usual] - log_unit), number[usual] / self._nonzero_probability
        mean = number @ a
        return float(log_unit + np.log(mean)), float(min(np.sqrt(number @ a**2) / mean, 1.0))

    def _exact_moment(self, order: float) -> float | None:
        """The kth cumulant of S is the sum of the sources' kth powers."""
        if order % 1 or order > EXACT_ORDERS:
            return None
        exponent = [self.counts.moment(k) / factorial(k) for k in range(1, int(order) + 1)]
        return exponential_coefficient(exponent) * factorial(int(order))
