"""P(h) against binaries drawn one by one, in the bands of pulsars and of detectors in space."""

import warnings
from typing import NamedTuple

import numpy as np

from gwbdist.constants import YEAR
from gwbdist.errors import ValidityWarning
from gwbdist.validation.pulsar import realisations
from gwbdist.validation.twins import Twins

UNIVERSES = 10_000


class Band(NamedTuple):
    """Pairs of a mass in M☉ with a merger rate in Gpc⁻³ yr⁻¹, in the bin at `harmonic`/T; T is in s."""

    words: str
    mass: float
    rate: float
    harmonic: int
    duration: float
    antenna: str


BANDS = (
    Band("pairs of 10⁹ M☉ in a pulsar, at 13 nHz for 15 years", 1e9, 1e-5, 6, 15 * YEAR, "pulsar"),
    Band("pairs of 30 M☉ in an interferometer, at 3 mHz for a day", 30.0, 0.02, 260, 86400.0, "polarised"),
)


def cdf_errors(band: Band, seed: int) -> tuple[float, float]:
    """The largest errors of the predicted cdf, with each source's time in the bin and with the paper's window."""
    twins, random = Twins(band.mass, band.rate), np.random.default_rng(seed)
    h = np.sort(realisations(twins, band.harmonic, UNIVERSES, random, band.duration, band.antenna)[0])
    points, background = h[UNIVERSES // 100 :: UNIVERSES // 100], twins.background({"antenna": band.antenna})

    def error(window: str | None) -> float:
        modes = background.distribution(band.harmonic / band.duration, band.duration, window=window)
        return float(np.abs(modes.cdf(points) - np.searchsorted(h, points, side="right") / UNIVERSES).max())

    right = error("bin")
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):  # which is the control's point
        return right, error(None)
