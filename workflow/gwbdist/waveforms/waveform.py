"""The Fourier amplitude of a circular binary (Eqs. III.2 and III.10). Masses are in M☉, and redshifted."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import Array, to_si
from gwbdist.constants import SOLAR_TIME, C

#: Ajith et al. (2008), PRD 77, 104017: (a, b, c) in f = (aη² + bη + c) c³/(πGM).
_COEFFICIENTS = (
    (0.29740, 0.044810, 0.095560),
    (0.59411, 0.089794, 0.19111),
    (0.50801, 0.077515, 0.022369),
    (0.84845, 0.12848, 0.27299),
)


class Frequencies(NamedTuple):
    """The template's frequencies, in Hz."""

    merger: Array
    ringdown: Array
    width: Array
    cut: Array


def chirp_mass(m1: Any, m2: Any) -> Array:
    """Eq. III.4."""
    return (m1 * m2) ** 0.6 / (m1 + m2) ** 0.2


def symmetric_ratio(m1: Any, m2: Any) -> Array:
    """η, at most 1/4."""
    return m1 * m2 / (m1 + m2) ** 2


def template_frequencies(total_mass: Any, eta: Any) -> Frequencies:
    """Where the merger and the ring-down begin, the ring-down's width, and where the signal ends."""
    return Frequencies(*(((a * eta + b) * eta + c) / (np.pi * SOLAR_TIME * total_mass) for a, b, c in _COEFFICIENTS))


def newtonian_amplitude(frequency: Any, chirp: Any, distance: Any) -> Array:
    """h0 of Eq. III.2, in 1/Hz, at a luminosity distance in m."""
    return np.sqrt(5 / 24) / np.pi ** (2 / 3) * C / distance * (SOLAR_TIME * chirp) ** (5 / 6) * frequency ** (-7 / 6)


def power_gain(frequency: Any, marks: Frequencies) -> Array:
    """(h_eff/h0)² from Eq. III.10, continued past the cut-off frequency."""
    past = np.maximum(frequency / marks.ringdown, 1.0)
    lorentzian = 1 + ((past - 1) * (2 * marks.ringdown / marks.width)) ** 2
    merger = np.clip(frequency / marks.merger, 1.0, marks.ringdown / marks.merger)
    return merger * np.cbrt(past) * (past / lorentzian) ** 2


def amplitude(frequency: Any, m1: Any, m2: Any, distance: Any) -> Array:
    """h_eff of Eq. III.10, in 1/Hz, for a source with Q = 1 at a luminosity distance in m."""
    marks = template_frequencies(m1 + m2, symmetric_ratio(m1, m2))
    gain = np.where(frequency < marks.cut, power_gain(frequency, marks), 0.0)
    return newtonian_amplitude(frequency, chirp_mass(m1, m2), distance) * np.sqrt(gain)


def time_to_coalescence(frequency: Any, chirp: Any) -> Array:
    """Eq. III.13, in s, at a wave frequency in Hz."""
    return 5 / 256 * (np.pi * frequency) ** (-8 / 3) * (SOLAR_TIME * chirp) ** (-5 / 3)


def lifetime(separation: Any, m1: Any, m2: Any) -> Array:
    """τ0 of Eq. III.8, in s, at a separation in m, by Kepler's third law."""
    return 5 / 256 * (separation / C) ** 4 / (SOLAR_TIME**3 * m1 * m2 * (m1 + m2))


def plain_binary(total_mass: ArrayLike, eta: ArrayLike) -> tuple[Array, Array]:
    """A total mass in M☉ and η, from numbers or quantities."""
    return to_si(total_mass, "solMass", "total_mass"), to_si(eta, "", "eta")


class Waveform(ABC):
    """The amplitude of one binary without spin, as its gain: |h̃|² over that of a Newtonian inspiral (Eq. III.2).

    `Background.waveform` gives the scenario's. Astropy quantities are converted, and results are plain numbers.

    Examples
    --------
    >>> waveform = Background.from_scenario("gwtc4").waveform
    >>> print(f"{waveform.gain(25.0, total_mass=60.0, eta=0.25):.2f}")
    0.81
    """

    #: Below this η, the waveform is not known.
    least_eta = 0.0

    @abstractmethod
    def onset(self, total_mass: ArrayLike, eta: ArrayLike) -> Array:
        """The frequency below which the gain is 1.

        Parameters
        ----------
        total_mass : array_like
            The redshifted total mass, in M☉.
        eta : array_like
            The symmetric mass ratio, at most 1/4.

        Returns
        -------
        numpy.ndarray
            In Hz.
        """

    @abstractmethod
    def end(self, total_mass: ArrayLike, eta: ArrayLike) -> Array:
        """The frequency at which the signal ends.

        Parameters
        ----------
        total_mass : array_like
            The redshifted total mass, in M☉.
        eta : array_like
            The symmetric mass ratio, at most 1/4.

        Returns
        -------
        numpy.ndarray
            In Hz.
        """

    @abstractmethod
    def log_gain(self, frequency: ArrayLike, total_mass: ArrayLike, eta: ArrayLike) -> Array:
        """ln of the gain, continued past the end.

        Parameters
        ----------
        frequency : array_like
            In Hz.
        total_mass : array_like
            The redshifted total mass, in M☉.
        eta : array_like
            The symmetric mass ratio, at most 1/4.

        Returns
        -------
        numpy.ndarray
            With the shape to which the arguments broadcast.
        """

    def gain(self, frequency: ArrayLike, total_mass: ArrayLike, eta: ArrayLike) -> Array:
        """|h̃|² over the Newtonian h0² of Eq. III.2, and zero past the end.

        Parameters
        ----------
        frequency : array_like
            In Hz.
        total_mass : array_like
            The redshifted total mass, in M☉.
        eta : array_like
            The symmetric mass ratio, at most 1/4.

        Returns
        -------
        numpy.ndarray
            With the shape to which the arguments broadcast.
        """
        f = to_si(frequency, "Hz", "frequency")
        return np.exp(self.log_gain(f, total_mass, eta)) * (f < self.end(total_mass, eta))


@dataclass(frozen=True, repr=False)
class Template(Waveform):
    """The paper's waveform (Eq. III.10), from Ajith et al. (2008). It has the methods of `Waveform`."""

    def __repr__(self) -> str:
        return "<Waveform ajith2008: the paper's template, in closed form>"

    def onset(self, total_mass: ArrayLike, eta: ArrayLike) -> Array:
        return template_frequencies(*plain_binary(total_mass, eta)).merger

    def end(self, total_mass: ArrayLike, eta: ArrayLike) -> Array:
        return template_frequencies(*plain_binary(total_mass, eta)).cut

    def log_gain(self, frequency: ArrayLike, total_mass: ArrayLike, eta: ArrayLike) -> Array:
        marks = template_frequencies(*plain_binary(total_mass, eta))
        return np.log(power_gain(to_si(frequency, "Hz", "frequency"), marks))


TEMPLATE = Template()
