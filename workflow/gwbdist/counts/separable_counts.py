"""The sources in many bins of width 1/T, for a mass function times a history, with no grid of shells by pairs.

The power of a source is the product of three factors: one of its redshift and frequency, one of its mass, and one of
its inclination. The counts are therefore a convolution in ln(power). The factor of the mass depends a little on the
redshift, through the drift κ = T² df/dt and the waveform, so it is taken at a few redshifts and interpolated.
"""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.window import BIN
from gwbdist.counts.spectrum import omega_per_power
from gwbdist.counts.windows import load_window
from gwbdist.detectors.antenna import energy_factor
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.outline import Factors, Outline
from gwbdist.statistics.power_lattice import STEP, PowerLattice, shares, spread
from gwbdist.waveforms.waveform import Waveform, newtonian_amplitude, time_to_coalescence

#: Shells are even in ln z + _STRETCH ln(1+z). Within the first lie 1e-18 of the sources, and 1e-6 of the power.
_NEAREST, _STRETCH, _SHELL_STEP = 1e-6, 4.0, 0.05
#: The factor of the mass is taken at redshifts about this far apart in ln(1+z).
_NODE_STEP = 0.3
#: A source that spends only part of T in the bin is followed so many steps down. Fainter ones are put there.
_FAINTER = 60


class _Shells(NamedTuple):
    """Each shell's redshift, its mergers per observer second for a unit rate, and |h̃|² at 1 Hz and 1 M☉."""

    redshift: Array
    volume: Array
    power: Array


@lru_cache(maxsize=16)
def _shells(cosmology: Cosmology, last: float, refinement: int) -> _Shells:
    log_z = np.linspace(np.log(_NEAREST), np.log(last), 400)
    stretched = log_z + _STRETCH * np.log1p(np.exp(log_z))
    count = int(np.ptp(stretched) / _SHELL_STEP * refinement / 2) + 1
    edges = np.exp(np.interp(np.linspace(stretched[0], stretched[-1], count + 1), stretched, log_z))
    # Two of Gauss's points in each keep the mean of a narrow bin to 1e-6.
    half = np.diff(edges)[:, None] / 2
    z = (edges[:-1, None] + half * (1 + np.array([-1, 1]) / np.sqrt(3))).ravel()
    power = newtonian_amplitude(1.0, 1 + z, cosmology.luminosity_distance(z)) ** 2
    return _Shells(z, cosmology.volume_per_redshift(z) * np.repeat(half, 2) / (1 + z), power)


@lru_cache(maxsize=1024)
def _within(centre: float, duration: float) -> tuple[Array, Array]:
    """The frequencies at which the grid's counts follow the population across a bin, and their weights."""
    return load_window(BIN).frequencies(centre, duration)


@cache
def _inclinations() -> PowerLattice:
    cosine = (np.arange(20_000) + 0.5) / 20_000
    return PowerLattice.of_sources(np.log(energy_factor(cosine)), np.full(cosine.size, 1 / cosine.size))


@cache
def _ramp() -> Array:
    """A uniform share of the power, on the lattice: the weights at −1, 0 and 1 steps, and c in c e^(k STEP) below."""
    root, weight = np.polynomial.legendre.leggauss(4)
    edges = STEP * np.append(np.arange(-4.5, 0), 0)
    half = np.diff(edges)[:, None] / 2
    x = edges[:-1, None] + half * (1 + root)
    number = PowerLattice.of_sources(x, np.exp(x) * half * weight).number[0]
    return np.append(number[-3:], number[-4] * np.exp(2 * STEP))


def _mass_factor(
    outline: Outline, weight: Array, waveform: Waveform, emitted: Array, drift: Array, scale: Array
) -> PowerLattice:
    """A row for each frequency at the source, and `drift` of 1 M☉ there. Powers are over `scale`, and numbers times it.

    The time that a source spends in the bin is a trapezium in its frequency, as in `windows.IdealBin`: with
    m = min(κ, 1/κ), a share 1 − m of the sources has the full power, and 2m have a uniform part of it.
    """
    mass, strength = outline.total_mass, outline.chirp_mass ** (5 / 3)
    sweep = drift[:, None] * strength
    stay = np.minimum(sweep, 1.0)
    ramp = stay * stay / sweep
    stay /= scale[:, None]
    log_power, number = np.log(stay * strength), weight / stay
    if (late := np.nonzero(emitted[:, None] > waveform.onset(mass, outline.eta)))[0].size:
        f, pair = emitted[late[0]], (mass[late[1]], outline.eta[late[1]])
        end = waveform.end(*pair)
        log_power[late] += waveform.log_gain(np.minimum(f, end), *pair)
        number[late] *= np.clip(np.log(end / f) / np.gradient(np.log(mass))[late[1]] + 0.5, 0, 1)
    index, below, above = shares(log_power)
    start = int(index.min()) - _FAINTER
    width = int(index.max()) - start + 3
    index += (width * np.arange(drift.size) - start)[:, None]
    ramp *= number
    result, sides = (spread(index, below, above, part, drift.size * width) for part in (number - ramp, 2 * ramp))
    # Below its top, a uniform share is a geometric series on the lattice, which a running sum gives.
    result += np.convolve(sides, _ramp()[:3], "same")
    result, rising = result.reshape(-1, width), np.exp(STEP * np.arange(width))
    louder = np.cumsum((sides.reshape(-1, width) / rising)[:, :1:-1], axis=1)[:, ::-1]
    louder[:, 0] /= -np.expm1(-STEP)
    result[:, :-2] += louder * (_ramp()[3] * rising[:-2])
    return PowerLattice(start, result)


def bin_counts(
    factors: Factors, waveform: Waveform, centres: Array, duration: float, tilt: float = 0.0
) -> PowerLattice:
    """A row for each bin around `centres` in Hz, by each source's Ω_gw times (its frequency/the centre)^`tilt`."""
    outline, weight = factors.outline, factors.pairs.weight
    shells = _shells(outline.cosmology, outline.last_redshift, outline.refinement)
    within = [_within(centre, duration) for centre in centres.tolist()]
    row = np.repeat(np.arange(centres.size), [nodes.size for nodes, _ in within])
    f, share = (np.concatenate(part)[:, None] for part in zip(*within, strict=True))
    strength = outline.chirp_mass ** (5 / 3)
    typical = np.exp(np.average(np.log(strength), weights=weight * strength))

    def drift_at(z: Array) -> tuple[Array, Array, Array]:
        """The haste, κ for 1 M☉, and roughly the min(κ, 1) of a typical source."""
        haste = outline.haste(f * (1 + z))
        drift = duration**2 * 3 * f / (8 * time_to_coalescence(f, 1.0)) * (1 + z) ** (5 / 3) * haste
        return haste, drift, drift * typical / (1 + drift * typical)

    last = np.log1p(outline.last_redshift)
    nodes = np.linspace(0, last, int(last / _NODE_STEP * outline.refinement) + 3)
    _, drift, scale = drift_at(np.expm1(nodes))
    masses = _mass_factor(outline, weight, waveform, (f * np.exp(nodes)).ravel(), drift.ravel(), scale.ravel())

    haste, _, scale = drift_at(shells.redshift)
    per_power = omega_per_power(f, outline.cosmology.hubble_constant) * f ** (-7 / 3) * (f / centres[row, None]) ** tilt
    index, below, above = shares(np.log(per_power / duration * shells.power * scale / haste))
    number = duration * share * (shells.volume * np.interp(shells.redshift, *factors.history)) / scale
    place = np.log1p(shells.redshift) / nodes[1]

    turned = _inclinations()
    start = int(index.min()) - 1
    total = np.zeros((centres.size, int(index.max()) - start + masses.number.shape[1] + 1))
    for node in range(nodes.size):
        near = slice(*np.searchsorted(place, [node - 1, node + 1]))
        first = index[:, near].min(axis=1) - 1
        point = index[:, near] - first[:, None]
        width = int(point.max()) + 2
        part = number[:, near] * (1 - np.abs(place[near] - node))
        point += width * np.arange(row.size)[:, None]
        distances = spread(point, below[:, near], above[:, near], part, row.size * width).reshape(-1, width)
        for k, at, one, other in zip(row, first - start, distances, masses.number[node :: nodes.size], strict=True):
            product = np.convolve(one, other)[: total.shape[1] - at]
            total[k, at : at + product.size] += product
    return PowerLattice(
        start + masses.start + turned.start, np.array([np.convolve(n, turned.number[0]) for n in total])
    )
