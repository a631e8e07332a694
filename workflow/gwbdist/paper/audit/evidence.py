"""What the claims are tested against, and the measurements that several of them share."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.constants import SOLAR_TIME, YEAR
from gwbdist.errors import InputError
from gwbdist.inputs.manifest import curve_name
from gwbdist.paper.audit.ledger import Claim, Slip
from gwbdist.statistics.asymptotics import rayleigh
from gwbdist.statistics.distribution import ModeDistribution

Findings = Iterator[Claim | Slip]
#: N0, h_c in Hz^-1/2 and the SNR threshold, as §IV B and C give them.
PAPER_N0, PAPER_UNIT, THRESHOLD = 7.33e17, 5.274e-31 * YEAR**0.5, 12.0
#: The wave frequency in Hz at r = 6GM/c², for a total mass of 1 M☉.
ISCO = 1 / (6**1.5 * np.pi * SOLAR_TIME)


class Evidence(NamedTuple):
    """The scenarios `paper` and `toy`, and the result of `snr_fit`."""

    paper: Background
    toy: Background
    fit: Mapping[str, Any]


def supposing(background: Background, changes: Mapping[str, Any], measure: Callable[[Background], Any]) -> float:
    """A measurement under a hypothesis; NaN if the user's scenario has no place for the changed keys."""
    try:
        return float(measure(background.updated(changes)))
    except InputError:
        return np.nan


def ratio(numerator: Any, denominator: Any) -> float:
    """NaN where there is nothing to divide by, which makes a claim not checkable."""
    return float(numerator / denominator) if denominator else np.nan


def slope(function: Callable[[float], Any], low: float, high: float) -> float:
    """The logarithmic slope between two points."""
    return float(np.log(ratio(function(high), function(low)) or np.nan) / np.log(high / low))


def over_rayleigh(modes: ModeDistribution, multiples: Any) -> Array:
    """P over a Rayleigh density of equal power, at multiples of the rms; NaN if there are no sources."""
    h = np.asarray(multiples, dtype=float) * np.sqrt(modes.mean_square)
    return modes.pdf(h) / rayleigh(h, modes.mean_square) if modes.mean_square else np.full(h.shape, np.nan)


def curve_words(background: Background) -> str:
    """The noise curve's name. That of a user's file is marked as code, so that it is never typeset."""
    name = background.detector.curve.name
    return name if curve_name(name) else "`" + name.replace("`", "'") + "`"


def removal(background: Background) -> str:
    """How the audit subtracts bright sources, in words."""
    rule = "Eq. IV.24" if background.scenario.subtraction.rule == "newtonian" else "their own SNR"
    return f"sources above an SNR of {THRESHOLD:g} in {curve_words(background)} are removed by {rule}"


def integrated_moment(modes: ModeDistribution, power: int) -> float:
    """⟨h^power⟩ by integrating the computed P, in Hz^(−power/2). A Euclidean tail is closed analytically."""
    if not modes.mean_square:
        return np.nan
    h = np.sqrt(modes.mean_square) * np.geomspace(1e-2, 1e3 if modes.tail_coefficient else 40, 200)
    beyond = modes.tail_coefficient * h[-1] ** (power - 3) / (3 - power)
    return float(np.trapezoid(modes.pdf(h) * h ** (power + 1), np.log(h)) + beyond)
