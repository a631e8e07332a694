"""Test the stationary-phase window (Eqs. III.16 and III.17) and the DFT's normalisation on simulated strain."""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from gwbdist.arrays import Array, Table
from gwbdist.background import Background
from gwbdist.constants import GPC
from gwbdist.counts import validity
from gwbdist.errors import ValidityWarning
from gwbdist.statistics.distribution import ModeDistribution
from gwbdist.validation.binaries import BinarySampler
from gwbdist.validation.checks import Check, Result
from gwbdist.validation.chirps import (
    FREQUENCY,
    SAMPLING_RATE,
    add_chirps,
    chirp,
    frequency_drift,
    record_modes,
    window_modes,
)
from gwbdist.validation.observer import responses
from gwbdist.validation.pearson import SIGNIFICANCE, compare
from gwbdist.waveforms import waveform

#: Stars that leave neutron stars, whose signal near 50 Hz is a pure inspiral at every redshift.
NEUTRON_STARS = {"population": {"progenitor_mass_range": (8, 18)}}
#: The windows of the population's record, in s. The prediction must hold in the first.
WINDOWS = (60.0, 4.0, 1.0)
#: The redshifted chirp mass in M☉, and the windows in s, of the scans in T² df/dt.
CHIRP_MASS, DURATIONS = 2.0, (0.5, 1.0, 1.5, 2.0, 3.0, 5.0, 8.0, 16.0)
#: The mean number of sources in a mode of the scan: about that of `paper` in one minute.
ACTIVE_SOURCES = 5.0
_WRONG_SCALE = 1.08
_SAMPLES_AT_ONCE = 4_000_000


def population_modes(background: Background, windows: Sequence[float], size: int, seed: Any) -> dict[float, Array]:
    """For each window, `size` modes in Hz^-1/2 of a record of all the scenario's chirps, one every `windows[0]` s."""
    random, spacing = np.random.default_rng(seed), windows[0]
    pool = BinarySampler(background.scenario).mergers(2**19, random)
    chirp_mass = (1 + pool.redshift) * (pool.m1 * pool.m2) ** 0.6 / (pool.m1 + pool.m2) ** 0.2
    distance, rate = pool.distance * (1 + pool.redshift), np.cumsum(pool.rate)
    modes: dict[float, list[Array]] = {window: [] for window in windows}
    step = int(_SAMPLES_AT_ONCE / (spacing * SAMPLING_RATE))
    for start in range(0, size, step):
        seconds = min(step, size - start) * spacing
        number, length = random.poisson(rate[-1] * seconds), round(seconds * SAMPLING_RATE)
        which = np.searchsorted(rate, random.uniform(0, rate[-1], number))
        factor = np.hypot(*responses(random.random((4, number)), background.scenario.antenna))
        signals = map(chirp, chirp_mass[which], distance[which] / factor, random.uniform(0, 2 * np.pi, number))
        record = add_chirps(signals, random.integers(length, size=number), length)
        for window in windows:
            modes[window].append(record_modes(record, window, spacing))
    return {window: np.concatenate(parts) for window, parts in modes.items()}


def population_checks(background: Background, size: int, seed: Any, wrong_scale: float = _WRONG_SCALE) -> Result:
    """The library's P(h) against the Fourier modes of a simulated record of the scenario's neutron stars."""
    background = background.updated(NEUTRON_STARS)
    curves: Table = {}
    checks = []
    for window, modes in population_modes(background, WINDOWS, size, seed).items():
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ValidityWarning)  # the short windows are meant to break the approximation
            model = background.distribution(FREQUENCY, window)
        case, rms = f"population, {window:g} s", np.sqrt(model.mean_square)
        h = np.geomspace(rms / 30, np.sort(modes)[-10], 40)
        simulated, predicted = np.mean(modes > h[:, None], axis=1), model.sf(h)
        curves[f"{case}: h [Hz^-1/2]"] = h
        curves[f"{case}: simulated share above h [1]"] = simulated
        curves[f"{case}: predicted share above h [1]"] = predicted
        error = np.abs(simulated - predicted)
        checks += [
            Check(f"{case}: least T^2 df/dt", validity.sweep(FREQUENCY, window, background.lightest_chirp_mass)),
            Check(f"{case}: active sources", model.active_sources),
            Check(f"{case}: largest error of the cdf above a 30th of the rms", error.max()),
            Check(f"{case}: largest error of the cdf above the rms", error[h > rms].max()),
        ]
        if window == WINDOWS[0]:
            test = compare(modes, model)
            wrong = test.against(model, wrong_scale).p_value
            checks.append(Check(f"{case}: p", test.p_value, low=SIGNIFICANCE))
            checks.append(Check(f"{case}: p with amplitudes {wrong_scale - 1:.0%} too high", wrong, high=SIGNIFICANCE))
    return Result(curves, checks)


def moment_ratios(duration: float, chirp_mass: float = CHIRP_MASS) -> Array:
    """∫ |h̃_f|^k dt over one chirp's time of arrival, over T (h0/√T)^k as in Eq. III.16, for k = 2, 3 and 4.

    They multiply the power, the coefficient K of the h⁻⁴ tail, and the fourth cumulant of any population.
    """
    length = round(duration * SAMPLING_RATE)
    stride = max(int(SAMPLING_RATE / np.sqrt(frequency_drift(chirp_mass)) / 32), 1)
    predicted = waveform.newtonian_amplitude(FREQUENCY, chirp_mass, GPC) / np.sqrt(duration)
    # Two phases a quarter turn apart cancel the beat with the negative frequencies.
    records = [np.pad(chirp(chirp_mass, GPC, phase), length) for phase in (0, np.pi / 2)]
    modes = np.array([window_modes(sliding_window_view(record, length)[::stride]) for record in records]) / predicted
    return np.array([np.sum(modes**k) / 2 * stride / length for k in (2, 3, 4)])


def cdf_distance(duration: float, size: int, seed: Any) -> float:
    """The Kolmogorov distance of `size` modes from the prediction, for like chirps with Euclidean amplitudes.

    The amplitudes have the density 3A (1 + A²)^(-5/2), and the rate puts `ACTIVE_SOURCES` in each window.
    """
    random, modes = np.random.default_rng(seed), []
    unit = waveform.newtonian_amplitude(FREQUENCY, CHIRP_MASS, GPC) / np.sqrt(duration)
    quadratures = np.array([chirp(CHIRP_MASS, GPC, phase) for phase in (0, np.pi / 2)])
    step = int(_SAMPLES_AT_ONCE / (duration * SAMPLING_RATE))
    for start in range(0, size, step):
        count = min(step, size - start)
        number, length = random.poisson(ACTIVE_SOURCES * count), round(count * duration * SAMPLING_RATE)
        amplitude, phase = np.sqrt((1 - random.random(number)) ** (-2 / 3) - 1), random.uniform(0, 2 * np.pi, number)
        signals = (weights @ quadratures for weights in (amplitude * [np.cos(phase), np.sin(phase)]).T)
        record = add_chirps(signals, random.integers(length, size=number), length)
        modes.append(record_modes(record, duration, duration))
    a, h = np.geomspace(1e-5, 1e3, 800), np.geomspace(0.02, 30, 80)
    model = ModeDistribution.from_counts(a, ACTIVE_SOURCES * 3 * a**2 * (1 + a**2) ** -2.5, euclidean_tail=True)
    simulated = np.searchsorted(np.sort(np.concatenate(modes)) / unit, h) / size
    return float(np.abs(simulated - model.cdf(h)).max())


def _sweep_at(error: float, sweep: Array, errors: Array) -> float:
    """The T² df/dt at which a falling curve of errors passes this value."""
    return float(np.exp(np.interp(-np.log(error), -np.log(errors), np.log(sweep), left=np.nan, right=np.nan)))


def breakdown(size: int, seed: Any) -> Result:
    """How the error of the stationary-phase window grows as T² df/dt falls."""
    sweep, limit = np.square(DURATIONS) * frequency_drift(CHIRP_MASS), validity.LEAST_SWEEP
    power, tail, fourth = np.array([moment_ratios(duration) for duration in DURATIONS]).T
    streams = np.random.default_rng(seed).spawn(len(DURATIONS))
    distance = np.array([cdf_distance(t, size, stream) for t, stream in zip(DURATIONS, streams, strict=True)])
    # Kolmogorov's distribution: sampling alone exceeds this with the probability SIGNIFICANCE.
    noise = np.sqrt(np.log(2 / SIGNIFICANCE) / (2 * size))
    curves = {
        "scan: T^2 df/dt [1]": sweep,
        "scan: power over the prediction [1]": power,
        "scan: tail coefficient over the prediction [1]": tail,
        "scan: fourth cumulant over the prediction [1]": fourth,
        "scan: largest error of the cdf [1]": distance,
        "scan: sampling limit of that error [1]": np.full(sweep.size, noise),
        "scan: T^2 df/dt below which the library warns [1]": [limit],
    }
    longest = f"T^2 df/dt = {sweep[-1]:.0f}"
    checks = [
        Check(f"{longest}: power over the prediction", power[-1], 0.999, 1.001),
        Check(f"{longest}: tail coefficient over the prediction", tail[-1], 0.99, 1.01),
        Check(f"{longest}: largest error of the cdf", distance[-1], high=noise),
        Check("largest error of the power in the scan", np.abs(power - 1).max()),
    ]
    for name, errors in {"tail coefficient": 1 - tail, "fourth cumulant": 1 - fourth, "cdf": distance}.items():
        at_limit = float(np.interp(np.log(limit), np.log(sweep), np.abs(errors)))
        checks.append(Check(f"error of the {name} where the library begins to warn", at_limit))
    checks += [
        Check(f"T^2 df/dt at which the tail coefficient is {error:.0%} low", _sweep_at(error, sweep, 1 - tail))
        for error in (0.1, 0.03, 0.01)
    ]
    return Result(curves, checks)


def time_domain(background: Background, seed: Any) -> Result:
    first, second = np.random.default_rng(seed).spawn(2)
    population, scan = population_checks(background, 6000, first), breakdown(30_000, second)
    return Result(population.curves | scan.curves, population.checks + scan.checks)
