"""Collapse a population to one dimension: the rate of sources per unit ln(amplitude)."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from gwbdist.arrays import Array
from gwbdist.counts.lensing import Magnification, OpticalDepth
from gwbdist.counts.rates import TOLERANCE as TOLERANCE
from gwbdist.counts.rates import RatesKey as RatesKey
from gwbdist.counts.rates import SourceRates as SourceRates
from gwbdist.counts.selection import Sources
from gwbdist.counts.survival import Labelled, LensedShells, survivors_of
from gwbdist.detectors.orientations import Survivors
from gwbdist.statistics.lattice import COARSENESS, Histogram, add, deposit_by, locate

#: Shells within this step in ln g share a magnification density, and those below the least g are not lensed.
_DEPTH_STEP, _LEAST_DEPTH = 0.25, 1e-9
#: Under a cut on each source's own SNR, they must also be within this step in ln(1+z).
_REDSHIFT_STEP = 0.05
#: On the coarse lattice, each shell is shared between the two nearest of these g instead.
_DEPTHS = np.append(0.0, 1e-6 * 2.0 ** np.arange(20))
#: The table runs this far, in ln A, past its brightest source.
_MARGIN, _LENSED_MARGIN = 0.1, 6.0
#: Sources under a ceiling are tabulated in parts that span at most this many lattice points.
_TILE = 384


class Lenses(NamedTuple):
    """The optical depth, and the choice of σ in the magnification density."""

    depth: OpticalDepth
    width: str


def _lensing_shells(sources: Sources, lenses: Lenses | None, step: float) -> Iterator[tuple[slice, float]]:
    """Runs of shells that are lensed alike, each with its optical depth averaged over the power."""
    if lenses is None:
        yield slice(None), 0.0
        return
    depth = lenses.depth(sources.redshift)
    level = np.log(np.maximum(depth, _LEAST_DEPTH) / _LEAST_DEPTH) / _DEPTH_STEP
    if sources.log_ceiling is not None:
        # The far tail is then that of the few most redshifted sources, which an average over a long run would miss.
        level += np.log1p(sources.redshift) / _REDSHIFT_STEP * (level > 0)
    level = np.floor(level / (256 * step))
    edges = np.concatenate([[0], np.flatnonzero(np.diff(level)) + 1, [depth.size]])
    power = (sources.rate * np.exp(2 * sources.log_amplitude)).sum(axis=1)
    for rows in map(slice, edges[:-1], edges[1:]):
        if power[rows].any():
            yield rows, float(np.average(depth[rows], weights=power[rows])) * (level[rows.start] > 0)


def _depth_shares(sources: Sources, lenses: Lenses | None) -> Iterator[tuple[slice, Array, float]]:
    """Each of `_DEPTHS`, with the shells near it and their shares. These keep every shell's own optical depth."""
    depth = lenses.depth(sources.redshift) if lenses else np.zeros(sources.redshift.size)
    position = np.interp(depth, _DEPTHS, np.arange(_DEPTHS.size))
    for k, node in enumerate(_DEPTHS):
        share = np.maximum(1 - np.abs(position - k), 0.0)
        if (near := np.flatnonzero(share)).size:
            yield (rows := slice(near[0], near[-1] + 1)), share[rows], float(node)


def _below_ceiling(log_amplitude: Array, rate: Array, log_ceiling: Array, factor: Histogram, step: float) -> Histogram:
    """Multiply each source by the random factor, and keep the outcomes that stay below its own ceiling."""
    if (span := np.ptp(log_amplitude)) > _TILE * step:  # ceilings rise with amplitudes, so smaller tables waste less
        low = log_amplitude < log_amplitude.min() + span / 2
        return add(_below_ceiling(log_amplitude[k], rate[k], log_ceiling[k], factor, step) for k in (low, ~low))
    (row, row_share), (column, column_share) = locate(log_amplitude, step), locate(log_ceiling + step / 2, step)
    first_row, first_column = int(row.min()), int(column.min())
    rows, columns = int(row.max()) - first_row + 2, int(column.max()) - first_column + 2
    index = (row - first_row) * columns + column - first_column
    corners = np.concatenate([index, index + 1, index + columns, index + columns + 1])
    shares = [rate * a * b for a in (1 - row_share, row_share) for b in (1 - column_share, column_share)]
    table = np.bincount(corners, np.concatenate(shares), rows * columns).reshape(rows, columns)
    # surviving[i, k]: sources of amplitude i whose ceiling is at least the lattice point k.
    surviving = np.cumsum(table[:, ::-1], axis=1)[:, ::-1]
    needed = Histogram(factor.start, factor.weights[: max(first_column - first_row - factor.start, 1)])
    uncut = Histogram(first_row, surviving[:, 0]).times(needed)
    lags = factor.between(first_column - first_row - rows + 1, first_column - first_row + columns - 1)
    thinned = np.einsum("ik,ik->k", surviving[:, 1:], sliding_window_view(lags, columns - 1)[::-1])
    start = min(uncut.start, first_column)
    return Histogram(start, np.append(uncut.between(start, first_column), thinned))


def _near_field(sources: Sources, step: float, stop: int) -> Labelled:
    """Euclidean sources: N(>A) = N (A/A_edge)^-3 for each pair, up to the lattice point `stop`."""
    used, result = sources.near_rate > 0, []
    reference = sources.near_log_amplitude[used].max()
    cubes = sources.near_rate[used] * np.exp(3 * (sources.near_log_amplitude[used] - reference))
    for label, edges in deposit_by(
        _of(sources.near_kernel, used), sources.near_log_amplitude[used], cubes, step
    ).items():
        entering = edges.between(edges.start, stop)
        falling = np.exp(3 * (reference - step * np.arange(edges.start, stop)))
        result.append((label, Histogram(edges.start, 3 * step * (np.cumsum(entering) - entering / 2) * falling)))
    return result


def _of(labels: Any, cells: Any) -> Any:
    return None if labels is None else labels[cells]


class _Tally:
    """Sources on their way to a table that ends at the point `stop`: without their antenna factors, and with them."""

    def __init__(self, lenses: Lenses | None, step: float, stop: int) -> None:
        self.lenses, self.step, self.stop = lenses, step, stop
        self.unoriented: Labelled = []
        self.oriented: Labelled = []
        self.has_lensed_tail = False

    def _lens(self, depth: float, log_amplitude: Array, rate: Array) -> Histogram:
        if not (self.lenses and depth and rate.any()):
            return Histogram(0, np.ones(1))
        length = self.stop + int(2 / self.step) - int(log_amplitude.min(where=rate > 0, initial=np.inf) / self.step)
        return Magnification(depth, self.lenses.width).amplitude_factor(self.step, length)

    def _add_free(self, label: Any, log_amplitude: Array, rate: Array, lens: Histogram) -> None:
        if rate.size:
            parts = deposit_by(label, log_amplitude, rate, self.step)
            self.unoriented += [(k, part.times(lens)) for k, part in parts.items()]
            self.has_lensed_tail |= lens.weights.size > 1

    def add_plain(self, sources: Sources, antenna: Histogram) -> None:
        """Sources without a kernel, whose SNR and mode have the same antenna factor."""
        step = self.step
        for rows, depth in _lensing_shells(sources, self.lenses, step):
            log_amplitude, rate = sources.log_amplitude[rows], sources.rate[rows]
            free, lens = rate > 0, self._lens(depth, log_amplitude, rate)
            if sources.log_ceiling is not None:
                ceiling = sources.log_ceiling[rows]
                capped = free & (ceiling < (step * self.stop if depth else log_amplitude + 5 * step))
                free &= ~capped
                if capped.any():
                    needed = int((ceiling - log_amplitude)[capped].max() / step) + int(3 / step)
                    factor = Histogram(lens.start, lens.weights[: max(needed - lens.start, 1 - lens.start)])
                    cells = log_amplitude[capped], rate[capped], ceiling[capped]
                    self.oriented.append((0, _below_ceiling(*cells, factor.times(antenna), step)))
            self._add_free(None, log_amplitude[free], rate[free], lens)

    def add_labelled(self, sources: Sources, survivors: Callable[[int], Survivors] | None) -> None:
        """Any sources."""
        log_amplitude, rate, free = sources.log_amplitude, sources.rate, sources.rate > 0
        shells = [
            LensedShells(rows, share, self._lens(depth, log_amplitude[rows], rate[rows]))
            for rows, share, depth in _depth_shares(sources, self.lenses)
        ]
        if survivors and sources.log_ceiling is not None:
            highest = self.step * self.stop if self.lenses else log_amplitude + 5 * self.step
            capped = free & (sources.log_ceiling < highest)
            free &= ~capped
            faint, rest = survivors_of(sources, capped, shells, survivors, self.step)
            self.unoriented += faint
            self.oriented += rest
        for rows, share, lens in shells:
            label, weights = _of(_of(sources.kernel, rows), free[rows]), rate[rows] * share[:, None]
            self._add_free(label, log_amplitude[rows][free[rows]], weights[free[rows]], lens)


def _through(parts: Labelled, kernels: dict[int, Histogram]) -> list[Histogram]:
    """The sum of the parts of each label, times its kernel."""
    if not kernels:
        return [part for _, part in parts]
    return [add(part for k, part in parts if k == label).times(kernels[label]) for label in {k for k, _ in parts}]


def tabulate(
    components: Sequence[Sources],
    antenna: Histogram,
    lenses: Lenses | None,
    step: float,
    kernel: Callable[[int, float], Histogram] | None = None,
    survivors: Callable[[int, float], Survivors] | None = None,
) -> SourceRates:
    """Add up the sources, with their antenna factors and, if there are lenses, their magnifications.

    `kernel` gives one more factor for each of the sources' labels, on a lattice of a given step. `survivors` gives the
    outcome of a cut for each mix. It is needed if the cut does not see `antenna`, or if there are kernels.
    """
    components = [sources for sources in components if sources.rate.any()]
    if not components:
        return SourceRates(step, Histogram(0, np.zeros(int(1 / step))), 0)
    coarse, fine_step, kernels = bool(kernel or survivors), step, {}
    if coarse:
        antenna, step = antenna.coarsened(step), COARSENESS * step
    if kernel:
        labels = (np.zeros(1, int) if k is None else k.ravel() for s in components for k in (s.kernel, s.near_kernel))
        kernels = {k: kernel(k, step) for k in {int(k) for part in labels for k in np.flatnonzero(np.bincount(part))}}
    brightest = max(
        max(
            s.log_amplitude.max(where=s.rate > 0, initial=-np.inf),
            s.near_log_amplitude.max(where=s.near_rate > 0, initial=-np.inf),
        )
        for s in components
    )
    euclidean = any(sources.near_rate.any() for sources in components)
    stop = int((brightest + (_LENSED_MARGIN if lenses and not euclidean else _MARGIN)) / step)
    stop += max(antenna.stop - 3, 0) + max((k.stop for k in kernels.values()), default=0)
    # Sources past the end of the table come into it through their antenna factors and their kernels.
    reach = stop - antenna.start + 1

    tally = _Tally(lenses, step, stop)
    for sources in components:
        if sources.near_rate.any():
            tally.unoriented += _near_field(sources, step, reach - min((k.start for k in kernels.values()), default=0))
        if coarse:
            tally.add_labelled(sources, survivors and (lambda mix: survivors(mix, step)))
        else:
            tally.add_plain(sources, antenna)
    oriented = _through(tally.oriented, kernels)
    if tally.unoriented:
        total = add(_through(tally.unoriented, kernels))
        oriented.append(Histogram(total.start, total.weights[: reach - total.start]).times(antenna))
    if not oriented:
        return tabulate([], antenna, lenses, fine_step)
    total = add(oriented)
    total = Histogram(total.start, total.between(total.start, stop))
    tail_slope = 3 if euclidean else 4 if tally.has_lensed_tail else 0
    return SourceRates(fine_step, total.refined() if coarse else total, tail_slope)
