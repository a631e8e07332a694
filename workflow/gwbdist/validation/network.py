"""A network's cut by brute force: black holes drawn one by one, with LALSuite's waveform and response tensors."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.signal import get_window
from scipy.stats import qmc

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.config.detector import NETWORKS
from gwbdist.config.scenario import CosmologyConfig, LensingConfig
from gwbdist.constants import RATE_UNIT, YEAR
from gwbdist.inputs.noise import read_noise_curve
from gwbdist.populations.functions import CallablePopulation
from gwbdist.validation.checks import Check, Result, joined
from gwbdist.validation.lenses import Lenses, magnification
from gwbdist.validation.real_sites import site_powers
from gwbdist.validation.real_waveforms import RealWaveforms
from gwbdist.validation.shares import tested
from gwbdist.validation.universe import load_universe

FREQUENCY, THRESHOLD = 25.0, 12.0
#: m1 ∝ m^-2.3 between these masses in M☉, and m2 uniform below it.
_MASSES, _SLOPE, _LAST_REDSHIFT = (5.0, 50.0), 2.3, 10.0
#: The share by which the library's totals may differ, beyond the simulation's own error.
_ALLOWED = 3e-3
_BATCH = 2**17


def _history(z: Any) -> Array:
    """In Gpc⁻³ yr⁻¹."""
    return 20 * (1 + z) ** 2.7 * (1 + 2.9**-5.6) / (1 + ((1 + z) / 2.9) ** 5.6)


def _mass_density(m1: Array, m2: Array) -> Array:
    return m1**-_SLOPE / (m1 - _MASSES[0])


def black_holes(overrides: Any = None) -> Background:
    """The library's view of the simulated population."""
    population = CallablePopulation(_mass_density, _MASSES, _history)
    return Background.from_population(population, {"waveform": "IMRPhenomXAS", **(overrides or {})})


class Seen(NamedTuple):
    """For each source: its |h̃|² in the first interferometer and its energy, and whether it stays unresolved."""

    power: Array
    energy: Array
    hidden: Array


class BlackHoleDraws:
    """Draws the population of `black_holes`, with none of the library's grids."""

    def __init__(self) -> None:
        self._universe = load_universe(CosmologyConfig())
        self._z = z = _LAST_REDSHIFT * np.linspace(0, 1, 4001) ** 2
        volume = 4 * np.pi * self._universe.model.differential_comoving_volume(z).to_value("m3/sr")
        self._nearer = cumulative_trapezoid(_history(z) * RATE_UNIT * volume / (1 + z), z, initial=0)
        #: Mergers per observer second.
        self.rate = float(self._nearer[-1])

    def binaries(self, uniform: Array) -> tuple[Array, Array, Array, Array]:
        """From three rows of uniform numbers: the redshift, the redshifted masses in M☉, and d_L in m."""
        z = np.interp(np.cbrt(uniform[0]), np.cbrt(self._nearer / self.rate), self._z)
        low, high = np.power(_MASSES, 1 - _SLOPE)
        m1 = (low + uniform[1] * (high - low)) ** (1 / (1 - _SLOPE))
        m2 = _MASSES[0] + uniform[2] * (m1 - _MASSES[0])
        return z, m1 * (1 + z), m2 * (1 + z), (1 + z) * self._universe.distance_at(z)


class NetworkSimulation(BlackHoleDraws):
    """Of the library it takes only the names of a network's sites and curves, and its band in Hz."""

    def __init__(self, name: str, band: tuple[float, float]) -> None:
        super().__init__()
        self.name, self.sites = name, NETWORKS[name]
        curves = list(dict.fromkeys(self.sites.values()))
        self._curve_of = [curves.index(curve) for curve in self.sites.values()]
        self._waveforms = RealWaveforms(FREQUENCY, [read_noise_curve(curve) for curve in curves], band)

    def sources(self, uniform: Array, lenses: Lenses | None = None) -> Seen:
        """From eight rows of uniform numbers."""
        z, m1, m2, distance = self.binaries(uniform)
        mu = magnification(uniform[7], *lenses.shape(z)) if lenses else 1.0
        power, snr = self._waveforms(m1, m2, distance / np.sqrt(mu))
        factors, energy = site_powers(list(self.sites), uniform[3:7])
        return Seen(power * factors[0], power * energy, (snr[self._curve_of] * factors).sum(axis=0) < THRESHOLD**2)

    def totals(self, batches: int, random: np.random.Generator) -> tuple[Array, Array]:
        """The quantities of `_library_totals`, and their standard errors."""
        rows = []
        for _ in range(batches):
            uniform = qmc.Sobol(8, rng=random).random(_BATCH).T
            # Near sources are drawn more often, which tames the variance of the power.
            weight, uniform[0] = 3 * uniform[0] ** 2, uniform[0] ** 3
            power, energy, hidden = self.sources(uniform)
            left = (np.average(hidden, weights=weight * measure) for measure in (energy, power))
            rows.append([self.rate * YEAR * np.average(~hidden, weights=weight), *left])
        return np.mean(rows, axis=0), np.std(rows, axis=0, ddof=1) / np.sqrt(batches)

    def modes(
        self, duration: float, sources: int, random: np.random.Generator, lenses: Lenses | None, window: str
    ) -> Array:
        """h in Hz^-1/2 after the cut. Chirps are brief, so each takes the window's value at the time that it passes."""
        taper, count, modes = get_window(window, 4096), int(_BATCH / (self.rate * duration)), []
        for _ in range(sources // _BATCH):
            number = random.poisson(self.rate * duration * count)
            power, _, hidden = self.sources(random.random((8, number)), lenses)
            amplitude = np.sqrt(power / (duration * np.mean(taper**2))) * hidden * random.choice(taper, number)
            phase, mode = 2 * np.pi * random.random(number), random.integers(count, size=number)
            modes.append(np.hypot(*(np.bincount(mode, amplitude * part(phase), count) for part in (np.cos, np.sin))))
        return np.concatenate(modes)


def _library_totals(background: Background) -> dict[str, float]:
    whole = background.omega_gw(FREQUENCY)
    return {
        "resolved a year": background.bright_rate(THRESHOLD) * YEAR,
        "share of the energy left": float(background.omega_gw(FREQUENCY, THRESHOLD) / whole),
        "share of the first site's power left": float(background.omega_gw(FREQUENCY, THRESHOLD, apparent=True) / whole),
    }


def _first_alone(background: Background) -> Background:
    first, detector = background.scenario.detector.interferometers[0].model_dump(exclude_none=True), background.detector
    band = max(detector.band[0], detector.curve.frequency[0]), min(detector.band[1], detector.curve.frequency[-1])
    return background.updated({"detector": {"network": [first], "band": tuple(map(float, band))}})


def total_checks(background: Background, simulation: NetworkSimulation, batches: int, seed: Any) -> Iterator[Check]:
    """The library's totals must lie within four standard errors, and those of its first site alone must not."""
    simulated, alone = (
        simulation.totals(batches, np.random.default_rng(seed)),
        _library_totals(_first_alone(background)),
    )
    for (name, value), mean, error in zip(_library_totals(background).items(), *simulated, strict=True):
        case, margin = f"{simulation.name}, {name}", 4 * error / mean + _ALLOWED
        yield Check(f"{case}: simulated", mean)
        yield Check(f"{case}: relative standard error", error / mean)
        yield Check(f"{case}: library over simulation", value / mean, 1 - margin, 1 + margin)
        yield Check(f"{case}: error with the first site alone", abs(alone[name] / mean - 1), low=margin)


def mode_checks(
    background: Background, simulation: NetworkSimulation, duration: float, sources: int, seed: Any, real: bool
) -> Result:
    """P(h) after the cut, in the paper's window; or, if `real`, lensed and in Hann's."""
    lenses = Lenses(load_universe(CosmologyConfig()), LensingConfig(width="solved")) if real else None
    window = "hann" if real else None
    samples = simulation.modes(duration, sources, np.random.default_rng(seed), lenses, window or "boxcar")
    model, *wrong = (
        part.distribution(FREQUENCY, duration, real, threshold, window=window)
        for part, threshold in ((background, THRESHOLD), (_first_alone(background), THRESHOLD), (background, 13.0))
    )
    controls = dict(zip(("the first site alone", "a threshold of 13"), wrong, strict=True))
    case = f"{simulation.name}, {duration / 3600:g} h" + ", lensed, hann" * real
    return tested(case, samples, model, controls, model.mean_square**0.5)


def networks(seed: Any) -> Result:
    random, parts = np.random.default_rng(seed), []
    for name, duration in {"HLV": 1800.0, "ET": 3600.0, "ET+2CE": 21600.0}.items():
        background = black_holes({"detector.network": name})
        simulation = NetworkSimulation(name, background.detector.band)
        parts.append(Result({}, list(total_checks(background, simulation, 32, random))))
        parts += [mode_checks(background, simulation, duration, 2**23, random, real) for real in (False, True)]
    return joined(parts)
