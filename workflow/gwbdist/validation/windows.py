"""Windowed P(h) against the modes of simulated strain, from steady tones to the paper's limit."""

import warnings
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.detector import DEFAULT_BAND
from gwbdist.counts.validity import sweep
from gwbdist.errors import ValidityWarning
from gwbdist.inputs.noise import read_noise_curve
from gwbdist.validation.checks import Check, Result, joined
from gwbdist.validation.real_sites import site_powers
from gwbdist.validation.real_waveforms import RealWaveforms
from gwbdist.validation.segments import Segments, phenom_xas, simulated_modes
from gwbdist.validation.shares import share_curves
from gwbdist.validation.twins import LAST_REDSHIFT, Twins

#: The error of the cdf that passes. With `SIZE` segments, sampling alone exceeds 0.0036 once in a thousand.
TOLERANCE, SIZE = 0.005, 300_000
#: Chirps this many bins from the mode are simulated.
_BINS = 16
_CURVE = "ET-D"


class Case(NamedTuple):
    """Twins of a mass in M☉ and a rate in Gpc⁻³ yr⁻¹, seen at a frequency in Hz for a duration in s.

    With `sites`, the waveform and the responses are LALSuite's, and sources whose network SNR reaches `threshold`
    are left out. With `lowest`, the data begin at that share of f.
    """

    mass: float
    rate: float
    frequency: float
    duration: float
    window: Any
    sites: tuple[str, ...] = ()
    threshold: float | None = None
    lowest: float | None = None

    def __str__(self) -> str:
        window = self.window if isinstance(self.window, str) else " ".join(map(str, self.window))
        real = f", LALSuite in {'+'.join(self.sites)}" * bool(self.sites) + ", cut" * bool(self.threshold)
        return f"{self.mass:g} Msun, {self.frequency:g} Hz, {self.duration:g} s, {window}{real}"


CASES = (
    Case(1.4, 30, 2, 32, "blackmanharris"),
    Case(1.4, 300, 5, 8, "hann"),
    Case(1.4, 3000, 10, 8, ("kaiser", 8)),
    Case(1.4, 1e4, 25, 4, "hann"),
    Case(1.4, 1e3, 12, 60, ("tukey", 0.5)),
    Case(1.4, 5e4, 100, 4, ("tukey", 0.25)),
    Case(5, 3e4, 20, 2, "hann", ("H1",)),
    Case(5, 1e4, 20, 4, "hann", ("E1", "E2", "E3"), 30.0),
    Case(30, 2e5, 128, 1, "hann", ("E1",)),
)
#: Few cycles, and windows with sharp edges, in data from a quarter of the frequency up.
LIMITS = (
    Case(1.4, 100, 4, 8, "blackmanharris"),
    Case(5, 5e4, 20, 1, "hann", ("E1", "E2", "E3"), 30.0),
    *(Case(1.4, 3e4 * t, 24, t, "hann", lowest=0.25) for t in (0.125, 0.25, 0.5)),
    *(Case(10, 1e5, 24, t, "hann", lowest=0.25) for t in (0.25, 0.5, 1)),
    *(Case(1.4, 3e3, 24, t, window, lowest=0.25) for t in (4, 16) for window in ("boxcar", "hamming")),
)


def _factors(case: Case, twins: Twins) -> Callable[[Array, np.random.Generator], Array]:
    """|Q| at the first site, or 0 for a source that the network resolves."""
    waveforms = RealWaveforms(case.frequency, [read_noise_curve(_CURVE)], DEFAULT_BAND) if case.threshold else None

    def factors(z: Array, random: np.random.Generator) -> Array:
        powers, mass = site_powers(case.sites, random.random((4, z.size)))[0], case.mass * (1 + z)
        if waveforms and case.threshold:
            powers[0] *= waveforms(mass, mass, twins.distance(z))[1][0] * powers.sum(axis=0) < case.threshold**2
        return np.sqrt(powers[0])

    return factors


def _simulate(case: Case, twins: Twins, size: int, seed: Any) -> Array:
    f, reach = case.frequency, _BINS / case.duration
    band = (case.lowest * f, 2 * f) if case.lowest else (min(f - reach, 0.95 * f), max(f + reach, 1.05 * f))
    segments = Segments(f, case.duration, band)
    if not case.sites:
        return simulated_modes(twins, segments, case.window, size, seed)
    return simulated_modes(twins, segments, case.window, size, seed, phenom_xas, _factors(case, twins))


def _measured(case: Case, size: int, seed: Any) -> tuple[Result, float, float, bool]:
    """The curves, the errors of the window's model and of the paper's, and whether the library warned of the first."""
    twins = Twins(case.mass, case.rate)
    detector = {"network": case.sites, "noise_curve": _CURVE} if case.sites else {}
    background = twins.background({"waveform": "IMRPhenomXAS" if case.sites else "ajith2008", "detector": detector})
    request = case.frequency, case.duration, False, case.threshold
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ValidityWarning)
        model = background.distribution(*request, window=case.window)
        warned = any(issubclass(warning.category, ValidityWarning) for warning in caught)
        papers = background.distribution(*request, window=None)
    samples = _simulate(case, twins, size, seed)
    curves, error, wrong = share_curves(str(case), samples, model, papers, model.mean_square**0.5)
    least = sweep(case.frequency, case.duration, background.lightest_chirp_mass)
    most = least * (1 + LAST_REDSHIFT) ** (5 / 3)
    checks = [Check(f"{case}: least kappa", least), Check(f"{case}: most kappa", most)]
    return Result(curves, checks), error, wrong, warned


def window_checks(case: Case, size: int, seed: Any, tolerance: float = TOLERANCE) -> Result:
    """The window's model must agree without a warning, and the paper's must not."""
    (curves, checks), error, wrong, warned = _measured(case, size, seed)
    checks += [
        Check(f"{case}: largest error of the cdf", error, high=tolerance),
        Check(f"{case}: the same with the paper's window", wrong, low=tolerance),
        Check(f"{case}: warnings", warned, high=0),
    ]
    return Result(curves, checks)


def limit_checks(case: Case, size: int, seed: Any, tolerance: float = TOLERANCE) -> Iterator[Check]:
    """Where the model's assumptions are strained, it must agree or warn."""
    _, error, _, warned = _measured(case, size, seed)
    name = f"limit, {case}"
    yield Check(f"{name}: warnings", warned)
    yield Check(f"{name}: largest error of the cdf", error, high=np.inf if warned else tolerance)


def windows(seed: Any) -> Result:
    random = np.random.default_rng(seed)
    curves, checks = joined(window_checks(case, SIZE, random) for case in CASES)
    return Result(curves, checks + [check for case in LIMITS for check in limit_checks(case, SIZE, random)])
