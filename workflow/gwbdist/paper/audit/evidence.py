"""What the claims are tested against, and the measurements that several of them share."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.constants import SOLAR_TIME, YEAR
from gwbdist.errors import InputError
from gwbdist.inputs.manifest import curve_name
from gwbdist.paper.audit.ledger import Claim, Slip
from gwbdist.paper.figures.common import amplitudes
from gwbdist.statistics.asymptotics import rayleigh
from gwbdist.statistics.distribution import ModeDistribution

Findings = Iterator[Claim | Slip]
#: N0, h_c in Hz^-1/2 and the SNR threshold, as §IV B and C give them.
PAPER_N0, PAPER_UNIT, THRESHOLD = 7.33e17, 5.274e-31 * YEAR**0.5, 12.0
#: The wave frequency in Hz at r = 6GM/c², for a total mass of 1 M☉.
ISCO = 1 / (6**1.5 * np.pi * SOLAR_TIME)
#: The curve to which the paper's footnote links, although its text names A+.
ALIGO = {"detector": {"noise_curve": "aLIGO", "column": None, "kind": None}}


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


@lru_cache(maxsize=1)
def with_linked_curve(paper: Background) -> Background:
    """The same background in Advanced LIGO. It is kept, since several claims need its source counts."""
    return paper.updated(ALIGO)


def farthest(cases: Iterable[float], target: float = 0.0) -> float:
    """The case that decides a statement about all of them; NaN if none has a value."""
    return max((case for case in cases if np.isfinite(case)), key=lambda case: abs(case - target), default=np.nan)


def by_frequency(values: Mapping[float, float], form: str = ".2g") -> str:
    """Values by their frequency in Hz, in words."""
    return ", ".join(f"{value:{form}} at {f:g} Hz" for f, value in values.items())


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


def departure_to_five_rms(modes: ModeDistribution) -> float:
    """The largest |P/P_Rayleigh − 1| out to 5 rms. In the body alone, the unsubtracted signal is Rayleigh too."""
    return float(np.abs(over_rayleigh(modes, np.linspace(0.2, 5, 25)) - 1).max())


def decay_ratio(modes: ModeDistribution) -> float:
    """−d ln P/dh 20 decades below the peak, over the same 10 decades below it."""
    h = amplitudes(modes, 20, 40)
    if not h.size:
        return np.nan
    log_pdf = modes.logpdf(h)
    falling = slice(None, log_pdf.argmax(), -1)
    at = np.array([np.interp(log_pdf.max() - 10 * np.log(10), log_pdf[falling], h[falling]), h[-1]])
    halfway, end = (modes.logpdf(at) - modes.logpdf(1.01 * at)) / at
    return ratio(end, halfway)


def curve_words(background: Background) -> str:
    """The noise curve's name. That of a user's file is marked as code, so that it is never typeset."""
    name = background.detector.curve.name
    return name if curve_name(name) else "`" + name.replace("`", "'") + "`"


def removal(background: Background) -> str:
    """How the audit subtracts bright sources, in words."""
    rule = "Eq. IV.24" if background.scenario.subtraction.rule == "newtonian" else "their own SNR"
    return (
        f"sources above an SNR of {THRESHOLD:g} in {curve_words(background)} are removed by {rule}, whenever they merge"
    )


def integrated_moment(modes: ModeDistribution, power: int) -> float:
    """⟨h^power⟩ by integrating the computed P, in Hz^(−power/2). A Euclidean tail is closed analytically."""
    if not modes.mean_square:
        return np.nan
    h = np.sqrt(modes.mean_square) * np.geomspace(1e-2, 1e3 if modes.tail_coefficient else 40, 200)
    beyond = modes.tail_coefficient * h[-1] ** (power - 3) / (3 - power)
    return float(np.trapezoid(modes.pdf(h) * h ** (power + 1), np.log(h)) + beyond)
