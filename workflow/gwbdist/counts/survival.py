"""A cut on each source's own SNR, where the mode and the SNR see the source through different factors."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from gwbdist.arrays import Array
from gwbdist.counts.selection import Sources
from gwbdist.detectors.orientations import LOG_SMALLEST, Survivors
from gwbdist.statistics.lattice import Histogram, by_label, locate

#: Pairs of a kernel's label and some of its sources.
Labelled = list[tuple[int, Histogram]]


class LensedShells(NamedTuple):
    """A `share` of each shell in `rows` has its amplitudes multiplied by `lens`."""

    rows: slice
    share: Array
    lens: Histogram


def _renumbered(index: Any, with_next: bool = False) -> tuple[Any, Any]:
    """The distinct values of an index, and the place of each entry among them; `with_next` adds each value + 1."""
    present = np.zeros(int(index.max()) + 2, bool)
    present[index] = True
    if with_next:
        present[1:] |= present[:-1].copy()
    return np.flatnonzero(present), (np.cumsum(present) - 1)[index]


def _table(row: Any, down: Array, column: Any, right: Array, weights: Array) -> tuple[Any, int, Array]:
    """Share each weight among four neighbours. Returns the rows that are used, the first column, and the table."""
    (rows, row), first = _renumbered(row, with_next=True), int(column.min())
    width = int(column.max()) - first + 2
    index, size, lower = row * width + (column - first), rows.size * width, weights * down
    table = np.zeros(size + width + 1)
    for offset, part in ((0, weights - lower), (width, lower)):
        moved = np.bincount(index, part * right, size)
        table[offset : offset + size] += np.bincount(index, part, size) - moved
        table[offset + 1 : offset + size + 1] += moved
    return rows, first, table[:size].reshape(-1, width)


def survivors_of(
    sources: Sources, capped: Any, shells: Iterable[LensedShells], survivors: Callable[[int], Survivors], step: float
) -> tuple[Labelled, Labelled]:
    """The `capped` cells after the cut: those too faint to be bright, still without an antenna factor, and the rest.

    Cells are collected by their labels and their ceiling, and by ln(SNR/threshold), on which the lenses act.
    """
    assert sources.log_ceiling is not None
    capped = capped & (sources.log_amplitude - sources.log_ceiling < -LOG_SMALLEST)
    if not capped.any():
        return [], []
    shell, rate, log_ceiling = np.nonzero(capped)[0], sources.rate[capped], sources.log_ceiling[capped]
    (ceiling, down), (column, right) = (
        locate(log_ceiling, step),
        locate(sources.log_amplitude[capped] - log_ceiling, step),
    )
    mix, kernel = (0 * shell if label is None else label[capped] for label in (sources.mix, sources.kernel))
    lowest, height, kernels = int(ceiling.min()), int(np.ptp(ceiling)) + 2, int(kernel.max()) + 1
    groups, group = _renumbered(mix * kernels + kernel)
    keys, row = _renumbered(group * height + (ceiling - lowest), with_next=True)

    shells = list(shells)
    start, stop = int(column.min()) + min(part.lens.start for part in shells), int(-LOG_SMALLEST / step) + 2
    table = np.zeros((keys.size, stop - start))
    for rows, share, lens in shells:
        low, high = np.searchsorted(shell, [rows.start, rows.stop])
        if low == high:
            continue
        at = slice(low, high)
        used, first, part = _table(row[at], down[at], column[at], right[at], rate[at] * share[shell[at] - rows.start])
        if lens.weights.size > 1:
            lags = lens.between(lens.start - part.shape[1] + 1, stop - first)
            part = part @ np.ascontiguousarray(sliding_window_view(lags, stop - first - lens.start)[::-1])
        table[used, first + lens.start - start : first + lens.start - start + part.shape[1]] += part

    (mix, kernel), ceiling = np.divmod(groups[keys // height, None], kernels), keys[:, None] % height + lowest
    faint: Labelled = []
    rest: Labelled = []
    for label in np.unique(mix):
        rows = slice(*np.searchsorted(mix[:, 0], [label, label + 1]))
        quiet, first, weights = survivors(int(label))
        filled = start + np.flatnonzero(table[rows].any(axis=0))
        if (low := int(filled[0])) < quiet:
            part = table[rows, low - start : quiet - start]
            faint += by_label(kernel[rows], ceiling[rows] + np.arange(low, quiet), part).items()
        if (low := max(low, quiet)) < (high := min(int(filled[-1]) + 1, quiet + len(weights))):
            part = table[rows, low - start : high - start] @ weights[low - quiet : high - quiet]
            rest += by_label(kernel[rows], ceiling[rows] + first + np.arange(part.shape[1]), part).items()
    return faint, rest
