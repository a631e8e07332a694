"""Universes of supermassive binaries, each of which is drawn and followed through a pulsar array's bins."""

import numpy as np
from scipy.integrate import cumulative_trapezoid

from gwbdist.arrays import Array
from gwbdist.config.black_holes import Supermassive
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.constants import RATE_UNIT, SOLAR_TIME, C
from gwbdist.validation.universe import load_universe

#: d(f^(−8/3))/dt is minus this, times the redshifted chirp mass in s to the power 5/3.
_CHIRP = 256 / 5 * np.pi ** (8 / 3)


def _draw(values: Array, density: Array, size: int, random: np.random.Generator) -> Array:
    below = cumulative_trapezoid(density, values, initial=0)
    return np.interp(random.uniform(0, below[-1], size), below, values)


def _binaries(config: Supermassive, lowest: float, duration: float, random: np.random.Generator) -> tuple[Array, ...]:
    """The redshift, the pace −d(f^(−8/3))/dt and the first f^(−8/3) of each binary that is above `lowest` during T."""
    history, model = config.history, load_universe(CosmologyConfig()).model
    lightest, heaviest = config.chirp_mass_range
    z, log_mass = history.z_max * np.linspace(0, 1, 1001) ** 2, np.log(np.geomspace(lightest, heaviest, 1001))
    shape = (1 + z) ** history.gamma * np.exp(-z / (history.z_fade or np.inf))
    volume = 4 * np.pi * model.differential_comoving_volume(z).to_value("m3/sr")
    by_z = config.rate * RATE_UNIT * shape * volume / (1 + z)
    by_mass = np.exp(-config.alpha * log_mass - np.exp(log_mass) / config.cutoff_mass)
    by_mass /= np.trapezoid(by_mass, log_mass)
    groups = []
    # Mergers are uniform in time. Some binaries are in the band at the start, and the others enter it during T.
    for power, seconds in ((-5 / 3, lowest ** (-8 / 3) / _CHIRP), (0.0, duration)):
        in_z, in_mass = by_z * (1 + z) ** power, by_mass * (SOLAR_TIME * np.exp(log_mass)) ** power
        size = random.poisson(seconds * np.trapezoid(in_z, z) * np.trapezoid(in_mass, log_mass))
        redshift, mass = _draw(z, in_z, size, random), np.exp(_draw(log_mass, in_mass, size, random))
        pace, share = _CHIRP * (SOLAR_TIME * mass * (1 + redshift)) ** (5 / 3), random.random(size)
        groups.append(
            [redshift, pace, lowest ** (-8 / 3) * share if power else lowest ** (-8 / 3) + pace * duration * share]
        )
    return tuple(np.concatenate(groups, axis=1))


def draw_rho(config: Supermassive, duration: float, bins: int, random: np.random.Generator) -> tuple[Array, int]:
    """ρ in s at 1/T, 2/T and so on, converted at each bin's centre; and the number of binaries that were drawn.

    The binaries shrink by gravitational waves alone, and their rate is given at z = 0 and has no turn (`kappa` is 0).
    """
    edges = (np.arange(bins + 1) + 0.5) / duration
    z, pace, first = _binaries(config, edges[0], duration, random)
    tilt, distance = random.random(z.size), (1 + z) * load_universe(CosmologyConfig()).distance_at(z)
    # h0² = (4 c Mc^(5/3) / D)² (π f)^(4/3), and h_c² = ∫ h0² f³ dt / f_bin² × ⟨(h+² + h×²)/h0²⟩ over a cycle.
    weight = (4 * C * pace / _CHIRP / distance) ** 2 * np.pi ** (4 / 3) * ((1 + tilt**2) ** 2 / 4 + tilt**2) / 2
    start, end = first ** (-3 / 8), np.maximum(first - pace * duration, edges[-1] ** (-8 / 3)) ** (-3 / 8)
    energy = np.zeros(bins)
    for k in range(bins):
        inside = (start < edges[k + 1]) & (end > edges[k])
        low, high = np.maximum(start[inside], edges[k]), np.minimum(end[inside], edges[k + 1])
        energy[k] = (weight[inside] * 8 / 5 / pace[inside] * (high ** (5 / 3) - low ** (5 / 3))).sum()
    f = np.arange(1, bins + 1) / duration
    return np.sqrt(energy / f**2 / (12 * np.pi**2 * f**3 * duration)), z.size
