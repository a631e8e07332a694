"""The errors of the fits by brute force: fit noisy signals, subtract the fits, and correlate what is left."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

import numpy as np
from scipy.optimize import least_squares

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.validation.checks import Check
from gwbdist.validation.correlator import Binary, Correlator, drawn
from gwbdist.validation.network import THRESHOLD, BlackHoleDraws
from gwbdist.validation.real_waveforms import face_on_strain

#: With the noise scaled down by this, every fit is in the linear regime, which is what the library computes.
_QUIET = 1e-3
#: The share by which the library may differ beyond the simulation's error: its derivatives have an inspiral's phase.
_ALLOWED = 0.03


def residual(correlator: Correlator, data: Array, start: Binary, free: int = 5) -> Array:
    """The data less the IMRPhenomXAS signal that fits them best, which is sought from the true one.

    Distance, phase, inclination and polarisation angle enter as four linear amplitudes. Of the time, the chirp mass,
    the mass difference and the two angles on the sky, the first `free` are fitted.
    """
    mass, target = start.m1 + start.m2, correlator.whitened(data).ravel()
    true = np.array([0, 0, np.arctanh((start.m1 - start.m2) / mass), start.longitude, start.declination])

    @lru_cache(8)
    def face_on(log_chirp: float, asymmetry: float) -> Array:
        # The bounds only keep a wild trial step within what LALSuite accepts.
        difference = min(abs(np.tanh(asymmetry)), 0.98)
        total = mass * np.exp(np.clip(log_chirp, -1, 1)) * ((1 - np.tanh(true[2]) ** 2) / (1 - difference**2)) ** 0.6
        return face_on_strain(correlator.frequency, total * (1 + difference) / 2, total * (1 - difference) / 2)

    def left(offset: Array) -> Array:
        milliseconds, log_chirp, asymmetry, longitude, declination = true + np.pad(offset, (0, 5 - free))
        both = correlator.polarisations(face_on(log_chirp, asymmetry), longitude, declination, 0.0, milliseconds / 1e3)
        basis = correlator.whitened(both).reshape(2, -1).T
        return (target - basis @ np.linalg.lstsq(basis, target)[0]).view(float)

    size = np.linalg.norm(left(np.zeros(free)))
    best = least_squares(lambda x: left(x) / size, np.zeros(free), x_scale="jac", ftol=1e-6, gtol=None, max_nfev=30)
    return (best.fun * size).view(complex).reshape(data.shape) / correlator.whitened(np.ones(1))


def _resolved(correlator: Correlator, random: np.random.Generator) -> Iterator[tuple[Binary, Array]]:
    population = BlackHoleDraws()
    while True:
        for binary in drawn(population, random.random((7, 1000))):
            if correlator.snr(signal := correlator.signal(binary)) >= THRESHOLD:
                yield binary, signal


def changes(correlator: Correlator, fits: int, random: np.random.Generator, scale: float, free: int = 5) -> Array:
    """What fits to resolved black holes add to Σy, in s, from noise at `scale` times its true level; in two rows.

    The first is for each fit. The second averages it with that for the mirrored noise, in which the part that the fit
    left has the other sign. While fits are linear, that noise is as likely and has the same fit; pairs scatter less.
    """
    found = []
    for binary, signal in islice(_resolved(correlator, random), fits):
        noise = scale * random.normal(size=(*signal.shape, 2)) @ [1, 1j] / correlator.whitened(np.ones(1))
        left = residual(correlator, signal + noise, binary, free)
        direct, mirrored = (correlator.correlate(left) - correlator.correlate(n) for n in (noise, noise - 2 * left))
        found.append([direct, (direct + mirrored) / 2])
    return np.transpose(found) / scale**2


def fit_checks(
    name: str, background: Background, correlator: Correlator, fits: int, random: np.random.Generator
) -> Iterator[Check]:
    """Fits in faint noise must give the library's change, and fits that know the masses and the sky must not."""
    shift = background.search_mean(THRESHOLD, fit_errors=True) - background.search_mean(THRESHOLD)
    each, case = shift / background.bright_rate(THRESHOLD), f"{name}, errors of the fits"
    (single, paired), (_, fewer), (real, _) = (
        changes(correlator, fits, random, scale, free) / each for scale, free in ((_QUIET, 5), (_QUIET, 1), (1.0, 5))
    )
    for kind, ratios in {"in faint noise": single, "in mirrored faint noise": paired, "in full noise": real}.items():
        margin = 3.3 * (error := ratios.std() / np.sqrt(fits)) + _ALLOWED
        limits = () if ratios is real else (1 - margin, 1 + margin)
        yield Check(f"{case} {kind}: simulation over library", ratios.mean(), *limits)
        yield Check(f"{case} {kind}: standard error", error)
    highest = 1 - 3.3 * fewer.std() / np.sqrt(fits) - _ALLOWED
    yield Check(f"{case} with five parameters: simulation over library", fewer.mean(), high=highest)
