"""The distribution of the amplitude h of one Fourier mode."""

import warnings
from functools import cached_property
from math import factorial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import STRAIN_UNIT, Array, modulus, positive_scalar, to_si
from gwbdist.errors import AccuracyWarning, InputWarning
from gwbdist.statistics import asymptotics
from gwbdist.statistics.compound import EXACT_ORDERS, CompoundDistribution, exponential_coefficient
from gwbdist.statistics.counts import Counts
from gwbdist.statistics.generating import generating_function
from gwbdist.statistics.inversion import Inversion, log_rayleigh
from gwbdist.statistics.term import GOAL, Kind

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: A PSD in 1/Hz above this is that of no detector on the ground or in space, but a usual ASD.
_LIKE_AN_ASD = 1e-28


class ModeDistribution(CompoundDistribution):
    """P(h), the distribution of the amplitude h of one Fourier mode (Eq. II.21), with the methods of `scipy.stats`.

    The mode is the sum of a Poisson number of sources with random phases. `Background.distribution` makes one, and so
    does `from_counts`. h is in Hz^-1/2, and a complex mode stands for its modulus. `pdf` is the density at h > 0. The
    probability that h is exactly zero is `zero_probability`, and `cdf` and `log_likelihood` include it.

    Parameters
    ----------
    counts : Counts
        The expected number of sources in the mode, by amplitude.
    noise_mean_square : float
        What Gaussian noise adds to ⟨h²⟩, in 1/Hz.
    tolerance : float
        A result whose estimated relative error is larger raises an `AccuracyWarning`.
    refinement : int
        Multiplies the density of every numerical grid, to check convergence.
    atom : bool
        Whether h can be exactly zero. Set it to False when fainter sources than the tabulated ones always
        contribute, as they do through a window's sidelobes. The modes with no tabulated source then lie,
        unresolved, around the faintest tabulated amplitude.

    Examples
    --------
    >>> from gwbdist import Background
    >>> hour = Background("gwtc4").distribution("25 Hz", "1 h")
    >>> print(f"{hour.median() / hour.mean_square**0.5:.1f}")
    0.7
    """

    _dimension, _symbol = 2, "h"
    atom = True  # the oldest pickles have none of their own

    def __init__(
        self,
        counts: Counts,
        *,
        noise_mean_square: float = 0.0,
        tolerance: float = 1e-5,
        refinement: int = 1,
        atom: bool = True,
    ) -> None:
        super().__init__(counts, tolerance, refinement)
        self.noise_mean_square, self.atom = noise_mean_square, atom

    def __repr__(self) -> str:
        noise = (
            [f"{self.noise_mean_square / self.mean_square:.1%} of the power is noise"] if self.noise_mean_square else []
        )
        return self._repr(f"rms {np.sqrt(self.mean_square):.4g} Hz^-1/2", *noise)

    @classmethod
    def from_counts(
        cls, amplitude: ArrayLike, counts_per_ln_amplitude: ArrayLike, euclidean_tail: bool = False
    ) -> "ModeDistribution":
        """Build the distribution from a smooth table of source counts.

        Parameters
        ----------
        amplitude : array_like
            Rising amplitudes A of single sources, in Hz^-1/2.
        counts_per_ln_amplitude : array_like
            The expected number of sources in the mode, per unit ln A.
        euclidean_tail : bool
            Whether the counts continue above the table as A⁻³, as those of nearby sources do. Otherwise there are
            no sources outside the table.

        Returns
        -------
        ModeDistribution
            Without noise.
        """
        return cls(Counts(amplitude, counts_per_ln_amplitude, 3 if euclidean_tail else None))

    def with_noise(self, psd: ArrayLike) -> "ModeDistribution":
        """Add a detector's stationary Gaussian noise, which adds S_n/2 to ⟨h²⟩.

        Parameters
        ----------
        psd : float or Quantity
            The one-sided power spectral density S_n in 1/Hz. It is the square of the amplitude spectral density.

        Returns
        -------
        ModeDistribution
            Of the signal and the noise together.
        """
        level = positive_scalar(psd, "1/Hz", "psd")
        # A pulsar's PSD is as large as that, but so is then the signal's.
        if level > max(_LIKE_AN_ASD, 1e15 * self.counts.mean_square) and not hasattr(psd, "unit"):
            message = f"psd: {level:g} looks like an amplitude spectral density. If it is, pass its square"
            warnings.warn(f"{message}, {level**2:g}; if not, give it the unit 1/Hz", InputWarning, stacklevel=2)
        noise = self.noise_mean_square + level / 2
        return type(self)(
            self.counts, noise_mean_square=noise, tolerance=self.tolerance, refinement=self.refinement, atom=self.atom
        )

    @property
    def mean_square(self) -> float:
        """⟨h²⟩ in 1/Hz (Eq. II.28)."""
        return self.counts.mean_square + self.noise_mean_square

    @property
    def _has_atom(self) -> bool:
        return not self.noise_mean_square and (self.atom or not self.active_sources)

    @property
    def tail_coefficient(self) -> float:
        """The coefficient K of the tail P(h) → K/h⁴ that nearby sources make, in Hz^-3/2 (Eq. II.37)."""
        return self.counts.tail_coefficient

    @cached_property
    def error_estimate(self) -> float:
        """The largest estimated relative error of `pdf` from 0.01 to 10 times the rms, down to 1e-15 of the peak."""
        if not self.mean_square:
            return 0.0
        return self._largest_error(np.sqrt(self.mean_square) * np.geomspace(0.01, 10, 100))

    def log_characteristic(self, q: ArrayLike) -> Array:
        """The logarithm of the mode's characteristic function, N0 G(q) (Eqs. II.11 and II.12), with any noise.

        Parameters
        ----------
        q : array_like
            The variable conjugate to h, in Hz^1/2.

        Returns
        -------
        ndarray
            Dimensionless.
        """
        q = to_si(q, "Hz(1/2)", "q")
        return (generating_function(self.counts, q) - self.noise_mean_square * q**2 / 4)[()]

    def plot(
        self, ax: "Axes | None" = None, h: ArrayLike | None = None, rayleigh: bool = False, **style: object
    ) -> "Axes":
        """Draw P(h). If 1% or more of the probability lies to the left of the curve, the plot says so.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. The default is pyplot's current Axes.
        h : array_like, optional
            Amplitudes in Hz^-1/2. The default runs from below the peak to where P has fallen by eight decades.
        rayleigh : bool
            Whether to add, dashed, what a Gaussian background of the same power would give.
        **style
            Passed on to ``ax.plot``, as in ``label="mine"``.

        Returns
        -------
        matplotlib.axes.Axes
            For drawing more on.
        """
        from gwbdist.plots.density import AMPLITUDE, draw_density, draw_reference

        x = amplitudes(self, 8) if h is None else np.sort(self._values(h), axis=None)
        below = float(self.cdf(x[0])) if x.size else 0.0
        ax = draw_density(ax, x, self.pdf(x), AMPLITUDE, below, self.zero_probability, **style)
        if rayleigh and x.size:
            draw_reference(ax, x, asymptotics.rayleigh(x, self.mean_square), "Rayleigh")
        return ax

    def _inversion(self, refinement: int) -> Inversion:
        return Inversion(self.counts, self.noise_mean_square, refinement, self.atom)

    def _values(self, h: Any) -> Array:
        return to_si(modulus(h), STRAIN_UNIT, "h")

    def _log_without_sources(self, kind: Kind, h: Array) -> Array:
        return log_rayleigh(kind, h, self.noise_mean_square)

    @property
    def _goal(self) -> float:
        return GOAL if self.atom else self.tolerance / 100  # a table of leakage is no smoother than that

    @property
    def _shows_steps(self) -> bool:
        return not self.noise_mean_square

    @property
    def _body(self) -> tuple[float, float]:
        return float(np.log(self.mean_square / self._nonzero_probability) / 2), 0.6

    def _exact_moment(self, order: float) -> float | None:
        """⟨I0(2h√t)⟩ = Σ ⟨h^2k⟩ t^k/k!² is the exponential of the same sum over the sources."""
        if order % 2 or order > EXACT_ORDERS:
            return None
        half = int(order) // 2
        exponent = [self.counts.moment(2 * k) / factorial(k) ** 2 for k in range(2, half + 1)]
        return exponential_coefficient([self.mean_square, *exponent]) * factorial(half) ** 2


def amplitudes(distribution: ModeDistribution, decades: float, size: int = 240) -> Array:
    """Values of h from well below the peak to where P has fallen by `decades`; none if there are no sources."""
    if not distribution.mean_square:
        return np.empty(0)
    sources = distribution.active_sources
    rms = np.sqrt(distribution.mean_square / min(sources, 1))  # of the modes that are not empty
    low = 0.02 * rms / (1 + 10 / max(sources, 1)) ** 0.5
    h, log_pdf = np.empty(0), np.empty(0)
    while not h.size or log_pdf[-1] > log_pdf.max() - decades * np.log(10):
        more = (h[-1] if h.size else rms / 4) * 1.25 ** np.arange(1, 9)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", AccuracyWarning)  # these values only find the range, and are not kept
            h, log_pdf = np.append(h, more), np.append(log_pdf, distribution.logpdf(more))
    falling = slice(None, log_pdf.argmax(), -1)
    end = np.interp(log_pdf.max() - decades * np.log(10), log_pdf[falling], h[falling])
    return np.geomspace(low, end, size)
