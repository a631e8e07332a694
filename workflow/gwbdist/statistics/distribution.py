"""The distribution of the amplitude h of one Fourier mode."""

from functools import cached_property
from math import factorial
from typing import Any

import numpy as np

from gwbdist.arrays import STRAIN_UNIT, Array, modulus, positive_scalar, to_si
from gwbdist.statistics.compound import EXACT_ORDERS, CompoundDistribution, exponential_coefficient
from gwbdist.statistics.counts import Counts
from gwbdist.statistics.generating import generating_function
from gwbdist.statistics.inversion import Inversion, log_rayleigh
from gwbdist.statistics.term import GOAL, Kind


class ModeDistribution(CompoundDistribution):
    """P(h) for a Poisson number of sources with random phases (Eq. II.21), with methods as in `scipy.stats`.

    h is in Hz^-1/2, and a complex mode stands for its modulus. `pdf` is the density of the modulus at h > 0; the weight
    at h = 0 is `zero_probability`, and `cdf` and `log_likelihood` include it.
    A result whose estimated relative error exceeds `tolerance` raises an `AccuracyWarning`.
    `refinement` multiplies the density of every grid; it is there for convergence checks, not for tuning.

    `atom=False` is for counts that go on without end below their table, as a window's leakage does. No mode is then
    empty: the weight of those with no tabulated source lies around the table's faintest amplitude, unresolved.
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
        cls, amplitude: Any, counts_per_ln_amplitude: Any, euclidean_tail: bool = False
    ) -> "ModeDistribution":
        """Build it from a smooth table of the mean number of sources per unit ln A, at amplitudes A in Hz^-1/2.

        There are no sources outside the table, unless `euclidean_tail` continues it upward as A⁻³.
        """
        return cls(Counts(amplitude, counts_per_ln_amplitude, 3 if euclidean_tail else None))

    def with_noise(self, psd: Any) -> "ModeDistribution":
        """Add stationary Gaussian noise of one-sided PSD S_n (1/Hz), which adds S_n/2 to ⟨h²⟩."""
        noise = self.noise_mean_square + positive_scalar(psd, "1/Hz", "psd") / 2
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
        """K in P → K/h⁴, in Hz^-3/2; it is 9 N0 b h_c³ (Eq. II.37)."""
        return self.counts.tail_coefficient

    @cached_property
    def error_estimate(self) -> float:
        """The largest estimated relative error of `pdf` from 0.01 to 10 times the rms, down to 1e-15 of the peak."""
        if not self.mean_square:
            return 0.0
        return self._largest_error(np.sqrt(self.mean_square) * np.geomspace(0.01, 10, 100))

    def log_characteristic(self, q: Any) -> Any:
        """N0 G(q) (Eqs. II.11 and II.12), with the noise's part if there is any; q in Hz^1/2."""
        q = to_si(q, "Hz(1/2)", "q")
        return (generating_function(self.counts, q) - self.noise_mean_square * q**2 / 4)[()]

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
