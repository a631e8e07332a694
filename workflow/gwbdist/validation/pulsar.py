"""A pulsar's mode and the realised Ω_gw, against supermassive binaries drawn one by one and followed in time."""

from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.constants import YEAR, C, G
from gwbdist.populations.grid import Hardening
from gwbdist.validation.checks import Result, joined
from gwbdist.validation.observer import responses
from gwbdist.validation.shares import tested
from gwbdist.validation.twins import Twins

MASS, DURATION, SIZE = 1e9, 15 * YEAR, 200_000
_STEPS, _SOURCES_AT_ONCE = 3, 300_000


class Case(NamedTuple):
    """The bin at `harmonic`/T, for a merger rate in Gpc⁻³ yr⁻¹."""

    harmonic: int
    rate: float
    hardening: Hardening | None = None

    def __str__(self) -> str:
        return f"bin {self.harmonic}" + ", hardened" * bool(self.hardening)


#: Binaries hardly move in the first three, and cross the whole bin in the last.
CASES = (Case(6, 1e-5), Case(1, 5e-9), Case(2, 1e-5, Hardening(2e-8, 10 / 3)), Case(40, 1e-3))


def _drift(twins: Twins, frequency: Any, redshift: Any) -> Array:
    """df/dt in Hz/s."""
    drift = 96 / 5 * np.pi ** (8 / 3) * twins.chirp_time(redshift) ** (5 / 3) * frequency ** (11 / 3)
    if twins.hardening:
        drift = drift * (1 + (twins.hardening.frequency / (frequency * (1 + redshift))) ** twins.hardening.index)
    return drift


def _follow(twins: Twins, frequency: Array, redshift: Array, left: Array, top: float) -> tuple[Array, Array]:
    """∫ h0² dt and ∫ h0² f³ dt for face-on binaries, until `left` s have passed or they reach the frequency `top`."""
    scale, square, energy = (4 * C * twins.chirp_time(redshift) ** (5 / 3) / twins.distance(redshift)) ** 2, 0.0, 0.0
    for remaining in range(_STEPS, 0, -1):
        middle = frequency + np.minimum(top - frequency, _drift(twins, frequency, redshift) * left) / (2 * remaining)
        drift = _drift(twins, middle, redshift)
        time = np.minimum(left, (top - frequency) / drift) / remaining
        part = scale * (np.pi * middle) ** (4 / 3) * time
        square, energy, frequency, left = (
            square + part,
            energy + part * middle**3,
            frequency + drift * time,
            left - time,
        )
    return np.asarray(square), np.asarray(energy)


def realisations(
    twins: Twins,
    harmonic: int,
    size: int,
    random: np.random.Generator,
    duration: float = DURATION,
    antenna: str = "pulsar",
) -> tuple[Array, Array]:
    """h in Hz^-1/2 and Ω_gw in `size` universes, for a pulsar or else an L-shaped interferometer."""
    f, edges = (harmonic + np.linspace(-0.5, 0.5, 401)) / duration, np.linspace(0, 1, 401) ** 3
    # Seconds spent in each part of the bin, by redshift; the first column is for those that enter it during T.
    stay = np.diff(f) / _drift(twins, (f[1:] + f[:-1]) / 2, twins.redshift((edges[1:] + edges[:-1]) / 2)[:, None])
    expected = np.cumsum(twins.mergers * np.diff(edges)[:, None] * np.insert(stay, 0, duration, axis=1))
    step, modes, omega = max(int(_SOURCES_AT_ONCE / expected[-1]), 1), [], []
    for start in range(0, size, step):
        count = min(step, size - start)
        number = random.poisson(expected[-1] * count)
        shell, part = np.divmod(np.searchsorted(expected, np.sort(random.uniform(0, expected[-1], number))), f.size)
        depth, place, sky, tilt, psi, lag, phase = random.random((7, number))
        z, universe = twins.redshift(edges[shell] + depth * np.diff(edges)[shell]), random.integers(count, size=number)
        first, left = np.where(part, f[part] - place * (f[1] - f[0]), f[0]), duration * np.where(part, 1.0, place)
        square, energy = _follow(twins, first, z, left, f[-1])
        plus, cross = (1 + tilt**2) / 2, tilt
        pattern = (1 - np.exp(2j * np.pi * lag)) * sky * (plus * np.cos(np.pi * psi) + 1j * cross * np.sin(np.pi * psi))
        if antenna != "pulsar":
            pattern = np.hypot(*responses(np.array([sky, lag, tilt, psi]), antenna))
        phasor = np.sqrt(square) / 2 * pattern * np.exp(2j * np.pi * phase)
        modes.append(np.hypot(*(np.bincount(universe, side, count) for side in (phasor.real, phasor.imag))))
        # A wave's energy density is c² ⟨ḣ+² + ḣ×²⟩/(16πG).
        omega.append(np.bincount(universe, np.pi * C**2 / (8 * G) * energy * (plus**2 + cross**2), count))
    critical = twins.universe.model.critical_density0.to_value("kg/m3") * C**2
    return np.concatenate(modes), np.concatenate(omega) / critical


def pulsar_checks(case: Case, size: int, seed: Any, wrong: float = 1.05) -> Result:
    """The controls have a rate that is too high by the factor `wrong`."""
    twins, f = Twins(MASS, case.rate, case.hardening), case.harmonic / DURATION
    h, omega = realisations(twins, case.harmonic, size, np.random.default_rng(seed))
    both = [part.background({"antenna": "pulsar"}) for part in (twins, Twins(MASS, case.rate * wrong, case.hardening))]
    (modes, more_modes), name = (
        (part.distribution(f, DURATION, window="bin") for part in both),
        f"{wrong:g} of the rate",
    )
    energy, more_energy = (part.omega_distribution(f, DURATION) for part in both)
    return joined(
        [
            tested(f"{case}, a pulsar's h", h, modes, {name: more_modes}, modes.mean_square**0.5),
            tested(f"{case}, realised Omega", omega, energy, {name: more_energy}, energy.mean()),
        ]
    )


def pulsars(seed: Any) -> Result:
    random = np.random.default_rng(seed)
    return joined(pulsar_checks(case, SIZE, random) for case in CASES)
