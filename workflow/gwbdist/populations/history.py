"""Merger rates against redshift, for populations whose masses do not evolve."""

from abc import ABC, abstractmethod
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.black_holes import FadingHistory
from gwbdist.config.populations import Parametric, RateHistory
from gwbdist.constants import RATE_UNIT, YEAR
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.grid import MassNodes, MergerRates


def history_redshifts(z_max: float, refinement: int) -> Array:
    """Redshifts from 0 to `z_max`, even in ln(1+z)."""
    return np.append(np.expm1(np.linspace(0, np.log1p(z_max), 300 * refinement, endpoint=False)), z_max)


def madau_dickinson(history: RateHistory, z: Any) -> Array:
    """(1+z)^γ / (1 + ((1+z)/(1+z_peak))^κ), without the cut at z_max."""
    return (1 + z) ** history.gamma / (1 + ((1 + z) / (1 + history.z_peak)) ** history.kappa)


def _shape(history: RateHistory, z: Array) -> Array:
    if isinstance(history, FadingHistory) and history.z_fade is not None:
        return madau_dickinson(history, z) * np.exp(-z / history.z_fade)
    return madau_dickinson(history, z)


@cache
def _quadrature(size: int) -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(size)


@lru_cache(maxsize=4)
def _formation(z_max: float, min_delay: float, cosmology: Cosmology, refinement: int) -> tuple[Array, Array, Array]:
    """By redshift of merger and node of the delay: the redshift of formation, ln(delay/min_delay), and the weight."""
    shortest, age = min_delay * 1e6 * YEAR, cosmology.age(history_redshifts(z_max, refinement))[:, None]
    span = np.log(np.maximum((age - age[-1]) / shortest, 1.0))
    nodes, weights = _quadrature(96 * refinement)
    log_delay = span * (1 + nodes) / 2
    return cosmology.redshift_at_age(age - shortest * np.exp(log_delay)), log_delay, span * weights


def merger_history(history: RateHistory, cosmology: Cosmology, refinement: int) -> tuple[Array, Array]:
    """Redshifts, and the source-frame merger rate there in arbitrary units."""
    z = history_redshifts(history.z_max, refinement)
    if history.min_delay is None:
        return z, _shape(history, z)
    formed, log_delay, weights = _formation(history.z_max, history.min_delay, cosmology, refinement)
    return z, (_shape(history, formed) * np.exp((history.delay_slope + 1) * log_delay) * weights).sum(axis=1)


def separable_rates(nodes: "MassNodes | Pairs", pairs: Array, z: Array, rate: Array) -> MergerRates:
    """Share a `rate` in Gpc⁻³ yr⁻¹ at each z among the pairs of masses, in proportion to `pairs`."""
    return MergerRates(nodes.m1, nodes.m2, z, np.outer(rate * RATE_UNIT, pairs / pairs.sum()))


class Pairs(NamedTuple):
    """Pairs of masses in M☉, and their weights in any normalisation."""

    m1: Array
    m2: Array
    weight: Array


class SeparablePopulation(ABC):
    """A mass function times a history."""

    config: Parametric

    @property
    @abstractmethod
    def mass_range(self) -> tuple[float, float]:
        """The least and the greatest mass of either body, in M☉."""

    @abstractmethod
    def pairs(self, refinement: int) -> Pairs:
        """The mass function."""

    def merger_rates(self, cosmology: Cosmology, refinement: int) -> MergerRates:
        pairs = self.pairs(refinement)
        return separable_rates(pairs, pairs.weight, *merger_history(self.config.history, cosmology, refinement))
