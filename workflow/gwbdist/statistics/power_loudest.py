"""The distribution of the power of the loudest single source."""

from functools import cached_property
from typing import NoReturn

import numpy as np

from gwbdist.arrays import Array
from gwbdist.statistics.power_base import OfPower
from gwbdist.statistics.term import Kind


class LoudestSource(OfPower):
    """The power S of the loudest of a Poisson number of sources, with P(max < S) = exp(−N(>S)).

    N(>S) is the mean number of sources above S. `PowerDistribution.loudest` makes one, and it has the same methods.
    Where there is no source at all, the loudest is taken to have S = 0.
    """

    def __repr__(self) -> str:
        return self._repr(f"median {self.median():.4g}")

    def _direct(self, kind: Kind, h: Array, goal: float) -> tuple[Array, Array]:
        log_h = np.log(h)
        louder = self.counts.split(log_h)[1]
        with np.errstate(divide="ignore"):
            if kind == "density":
                return np.log(self.counts(log_h)) - log_h - louder, np.zeros(h.size)
            return -louder if kind == "cdf" else np.log(-np.expm1(-louder)), np.zeros(h.size)

    def _inversion(self, refinement: int) -> NoReturn:
        raise TypeError("the loudest source has a closed form, and needs no inversion")

    @cached_property
    def _body(self) -> tuple[float, float]:
        x, number = self.counts.rings(self.counts.spacing, self.counts.log_max + 30)
        return float(x[np.cumsum(number[::-1])[::-1] >= 0.5 * self._nonzero_probability][-1]), 0.5

    def _exact_moment(self, order: float) -> float:
        """Each source counts with the probability that no other is louder."""
        counts = self.counts
        x, number = counts.rings(counts.spacing, counts.log_max + 30)
        beyond = 0.0 if counts.tail_slope is None else 1 / np.expm1((counts.tail_slope - order) * (x[1] - x[0]))
        louder = np.cumsum(number[::-1])[::-1] - number
        terms = -np.expm1(-number) * np.exp(order * x - louder)
        return float(terms.sum() + beyond * terms[-1])
