"""The sources of a population, counted by the signed amount y that each adds to a cross-correlation search."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.counts.selection import Cut, log_snr
from gwbdist.detectors import snr_table
from gwbdist.detectors.fit_errors import FitErrors
from gwbdist.detectors.optimal_filter import OptimalFilter
from gwbdist.detectors.pair_response import MEAN_SQUARE, BinnedFilter, PairResponse, Response
from gwbdist.populations.grid import PopulationGrid
from gwbdist.statistics.lattice import Histogram, add, deposit, deposit_by, dithered, locate
from gwbdist.statistics.signed_counts import SignedCounts
from gwbdist.waveforms.derivatives import mass_derivatives
from gwbdist.waveforms.waveform import Waveform

#: The lattice's step in ln √|y|, so that depositing on it keeps the sum of y.
STEP = 1 / 64
#: Sources within this range of ln(redshifted mass) share one table of orientations. So do all that end above
#: `_INSPIRAL` times the frequency below which the filter has nine tenths of its weight.
_CLASS_WIDTH, _INSPIRAL = 0.35, 30.0
#: The step in ln SNR, and the number of steps above the threshold from which every orientation counts as bright.
_SNR_STEP, _SNR_ROWS = 1 / 32, 192
#: A y below this share of its mean over orientations is raised to it; a mean below this share of an inspiral's is zero.
_FAINTEST = 1e-7
#: The near field is divided into this many shells of this thickness in ln(distance). That reaches in to z = 1e-6.
_NEAR_SHELLS, _NEAR_STEP = 148, STEP * 2
#: The grid is read this many cells at a time, which bounds the memory.
_BLOCK = 250_000


class EstimatorRates(NamedTuple):
    """Sources per second with y > 0 and with y < 0, on the lattice in √|y|; and the same, each weighted by its v.

    y is in s and v in s², so that the estimator is Σy/T. `bounded` is False if the nearest sources are among them.
    """

    number: tuple[Histogram, Histogram]
    variance: tuple[Histogram, Histogram]
    bounded: bool

    @property
    def mean(self) -> float:
        """⟨Y⟩, as Ω_gw."""
        return self.number[0].moment(2, STEP) - self.number[1].moment(2, STEP)

    def counts(self, duration: float, noise: bool) -> SignedCounts:
        """The sources in a time in s, by y/T. With `noise`, each is spread by its own beat with the noise, √v/T."""
        sides = self.number
        if noise:
            nodes, shares = np.polynomial.hermite_e.hermegauss(9)
            values, rates = [], []
            for sign, number, variance in zip((1, -1), self.number, self.variance, strict=True):
                filled = number.weights > 0
                y, rate = sign * np.exp(2 * number.log_amplitude(STEP))[filled], number.weights[filled]
                spread = np.sqrt(np.maximum(variance.between(number.start, number.stop)[filled], 0) / rate)
                values.append(y[:, None] + spread[:, None] * nodes)
                rates.append(rate[:, None] * shares / shares.sum())
            sides = _by_sign(np.concatenate(values).ravel(), np.concatenate(rates).ravel())
        whole = add([side for side in sides if side.weights.any()] or sides)
        number = np.array([side.between(whole.start, whole.stop) for side in sides]) * duration
        return SignedCounts(np.exp(2 * whole.log_amplitude(STEP)) / duration, number, self.bounded)


_NONE = Histogram(0, np.zeros(2))


def _total(parts: Iterable[Histogram]) -> Histogram:
    return add([part for part in parts if part.weights.any()] or [_NONE])


def _by_sign(y: Array, rate: Array) -> tuple[Histogram, Histogram]:
    positive, negative = (
        deposit(np.log(np.abs(y[side])) / 2, rate[side], STEP) if side.any() else _NONE for side in (y > 0, y < 0)
    )
    return positive, negative


class _Class(NamedTuple):
    """Sources of like redshifted mass in M☉. `rows[k]` counts by √⟨y⟩ those k − 1 steps above the threshold."""

    total_mass: float
    eta: float
    rows: dict[int, Histogram]


def _blocks(grid: PopulationGrid, cut: Cut | None) -> Iterator[tuple[Array, Array, Array, Array]]:
    """Some shells at a time, and then the near field's: 1 + z, the rate, ln h0 at 1 Hz and the row in SNR."""

    def row(snr: Array, first: int) -> Array:
        # No orientation has N above 1, so row 0, which lies a step below the threshold, holds every quieter source.
        margin = snr - np.log(cut.threshold) if cut else -np.inf
        return dithered(np.clip(np.atleast_2d(margin / _SNR_STEP + 1), 0, _SNR_ROWS - 1), first)

    snr, near_snr = log_snr(grid, cut.detector, cut.rule, cut.waveform) if cut else (np.zeros(0), np.zeros(1))
    height = max(_BLOCK // grid.eta.size, 1)
    for shells in (slice(k, k + height) for k in range(0, grid.redshift.size, height)):
        rate, log_amplitude = grid.mergers[shells], grid.log_amplitude[shells]
        yield 1 + grid.redshift[shells, None], rate, log_amplitude, row(snr[shells], shells.start)
    edges, (near_log_amplitude, near_rate) = _NEAR_STEP * np.arange(_NEAR_SHELLS + 1)[:, None], grid.near_field
    nearer, share = edges[1:] - _NEAR_STEP / 2, -np.diff(np.exp(-3 * edges), axis=0)
    yield np.ones(nearer.shape), share * near_rate, near_log_amplitude + nearer, row(near_snr + nearer, 0)


def _classes(grid: PopulationGrid, table: Array, cut: Cut | None, lightest: float) -> Iterator[_Class]:
    """`table` gives ⟨y⟩ over h0² at 1 Hz. Each class has the mean ln(mass) and η of its sources, weighted by y."""
    sums: dict[int, Array] = defaultdict(lambda: np.zeros(3))
    counts: dict[int, dict[int, list[Histogram]]] = defaultdict(lambda: defaultdict(list))
    for stretch, rate, log_amplitude, row in _blocks(grid, cut):
        per_power = snr_table.interpolate(table, mass := stretch * grid.total_mass, grid.eta)
        if not (kept := (rate > 0) & (per_power > _FAINTEST * table.max())).any():
            continue
        log_mass, log_root = np.log(mass[kept]), np.log(per_power[kept]) / 2 + log_amplitude[kept]
        rate, row, eta = (np.broadcast_to(values, kept.shape)[kept] for values in (rate, row, grid.eta))
        label, weight = (
            (np.maximum(log_mass - np.log(lightest), 0) / _CLASS_WIDTH).astype(np.intp),
            rate * np.exp(2 * log_root),
        )
        for k, moments in enumerate(np.transpose([np.bincount(label, weight * x) for x in (1, log_mass, eta)])):
            sums[k] += moments
        height = int(row.max()) + 1
        for key, part in deposit_by(label * height + row, log_root, rate, STEP).items():
            counts[key // height][key % height].append(part)
    for k, rows in counts.items():
        total, log_masses, etas = sums[k]
        yield _Class(float(np.exp(log_masses / total)), float(etas / total), {j: add(rows[j]) for j in rows})


def _first_bright_row(response: Response, cut: Cut | None) -> Array:
    """Where each orientation turns bright. Row k stands for the range from k to k + 1."""
    factor = response.loudness if cut and cut.rule == "own_snr" else np.ones(response.weight.size)
    return np.clip(1.5 - np.log(factor + 1e-100) / _SNR_STEP, 1, _SNR_ROWS - 1)


def _unresolved(sources: _Class, response: Response, cut: Cut | None) -> list[Histogram]:
    """The four tables of `EstimatorRates`, for the class's sources in the orientations that leave them unresolved."""
    column, right = locate(np.log(np.maximum(np.abs(response.signal), _FAINTEST)) / 2, STEP)
    start, width = int(column.min()), int(np.ptp(column)) + 2
    last, row = np.modf(_first_bright_row(response, cut))
    height = int(row.max()) + 1
    index = (row.astype(np.intp) * 2 + (response.signal < 0)) * width + column - start
    corners = np.concatenate([index, index + 1, index - 2 * width, index + 1 - 2 * width])
    shares = np.array([last * (1 - right), last * right, (1 - last) * (1 - right), (1 - last) * right])
    tables = []
    for power, weight in ((0, response.weight), (2, response.weight * response.variance)):
        ends = np.bincount(corners, (shares * weight).ravel(), height * 2 * width).reshape(height, 2, width)
        hidden = np.cumsum(ends[::-1], axis=0)[::-1]
        rows = {
            k: Histogram(counts.start, counts.weights * np.exp(power * counts.log_amplitude(STEP)))
            for k, counts in sources.rows.items()
            if k < height
        }
        tables += [_total(n.times(Histogram(start, hidden[k, side])) for k, n in rows.items()) for side in (0, 1)]
    return tables


def _resolved(sources: _Class, response: Response, cut: Cut) -> list[Histogram]:
    """The same tables for the errors of the fits to the class's other sources."""
    rates = np.zeros(_SNR_ROWS + 1)
    for k, counts in sources.rows.items():
        rates[k] = counts.weights.sum()
    bright = np.interp(_first_bright_row(response, cut), np.arange(rates.size), np.cumsum(rates[::-1])[::-1])
    return [*_by_sign(response.signal, response.weight * bright), _NONE, _NONE]


def estimator_rates(
    grids: Iterable[PopulationGrid], waveform: Waveform, optimal: OptimalFilter, cut: Cut | None, fit_errors: bool
) -> EstimatorRates:
    """The sources that a cut leaves, and with `fit_errors` what the fits to the others leave."""
    baselines, search = optimal.baselines, BinnedFilter(optimal)
    # The mean of y over orientations is 2⟨Q²⟩ Σ ∫ K γ A² df, which is tabulated as the integral behind an SNR is.
    steps = 2 * MEAN_SQUARE * (optimal.kernel * baselines.overlap).sum(axis=0) * baselines.width
    running = np.append(0.0, np.cumsum(steps * baselines.frequency ** (-7 / 3)))
    table = snr_table.integrals(
        (np.log(np.geomspace(*baselines.band, running.size)), running), baselines.band[0], waveform
    )
    lightest = float(waveform.end(1.0, 0.25)) / (_INSPIRAL * optimal.frequency_at(0.9))
    respond, fit = PairResponse(search), FitErrors(search) if fit_errors else None
    parts, f = [[_NONE] * 4], search.frequency
    for grid in grids:
        for sources in _classes(grid, table, cut, lightest):
            binary = sources.total_mass, sources.eta
            # The floor leaves a spectrum to a class that ends within the band's first bin.
            power = f ** (-7 / 3) * (waveform.gain(f, *binary) + _FAINTEST**2)
            parts.append(_unresolved(sources, respond(power), cut))
            if fit and cut:
                parts.append(_resolved(sources, fit(power, mass_derivatives(waveform, f, *binary)), cut))
    positive, negative, *variance = map(_total, zip(*parts, strict=True))
    return EstimatorRates((positive, negative), (variance[0], variance[1]), bounded=cut is not None)
