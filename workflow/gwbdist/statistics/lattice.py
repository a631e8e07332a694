"""Distributions on an even lattice in ln(amplitude), where multiplying by a random factor is a convolution."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array

#: Lattice points per unit ln A, before refinement.
DENSITY = 256
#: Windows and networks spread each source widely, so their work is done on every so-many-th point.
COARSENESS = 4


class Histogram(NamedTuple):
    """`weights[k]` lies at ln A = (`start` + k) × the lattice step."""

    start: int
    weights: Array

    @property
    def stop(self) -> int:
        return self.start + self.weights.size

    def log_amplitude(self, step: float) -> Array:
        return step * np.arange(self.start, self.stop)

    def moment(self, power: float, step: float) -> float:
        """Σ weight × A^power."""
        return float(self.weights @ np.exp(power * self.log_amplitude(step)))

    def times(self, factor: "Histogram") -> "Histogram":
        """The product with an independent factor. No FFT is used: tails keep their relative accuracy."""
        return Histogram(self.start + factor.start, np.convolve(self.weights, factor.weights))

    def coarsened(self, step: float) -> "Histogram":
        """From a lattice of this step to one `COARSENESS` times as coarse."""
        return deposit(self.log_amplitude(step), self.weights, COARSENESS * step)

    def refined(self) -> "Histogram":
        """Back from the coarse lattice, by straight lines between its points."""
        position = np.arange(-COARSENESS, COARSENESS * (self.weights.size - 1) + 1) / COARSENESS
        weights = np.interp(position, np.arange(-1, self.weights.size), np.append(0.0, self.weights))
        return Histogram(COARSENESS * (self.start - 1), weights / COARSENESS)

    def between(self, start: int, stop: int) -> Array:
        """The weights on another stretch of the lattice."""
        result = np.zeros(stop - start)
        low, high = max(start, self.start), min(stop, self.stop)
        if low < high:
            result[low - start : high - start] = self.weights[low - self.start : high - self.start]
        return result


def locate(log_amplitude: Array, step: float) -> tuple[Any, Array]:
    """The lattice point below each value, and the share for the point above that keeps the mean of A²."""
    position = log_amplitude / step
    below = np.floor(position)
    position -= below
    # To second order in the step, this is expm1(2 step position)/expm1(2 step).
    return below.astype(np.intp), position * ((1 - step) + step * position)


def deposit(log_amplitude: Array, weights: Array, step: float) -> Histogram:
    """Put weights on the lattice, keeping their sum and their power."""
    below, share = locate(log_amplitude.ravel(), step)
    start = int(below.min())
    below -= start
    whole, upper = np.bincount(below, weights.ravel()), np.bincount(below, weights.ravel() * share)
    return Histogram(start, np.append(whole - upper, 0.0) + np.append(0.0, upper))


def add(histograms: Iterable[Histogram]) -> Histogram:
    """The sum of one or more histograms."""
    parts = list(histograms)
    start, stop = min(part.start for part in parts), max(part.stop for part in parts)
    return Histogram(start, np.sum([part.between(start, stop) for part in parts], axis=0))


def by_label(label: Any, point: Any, weights: Array) -> dict[int, Histogram]:
    """The weights at each lattice point, summed apart for each label from 0 up."""
    start = int(point.min())
    width = int(point.max()) - start + 1
    table = np.bincount((label * width + (point - start)).ravel(), weights.ravel(), (int(label.max()) + 1) * width)
    return _filled_rows(start, table.reshape(-1, width))


def _filled_rows(start: int, table: Array) -> dict[int, Histogram]:
    result = {}
    for k, row in enumerate(table):
        if (filled := np.flatnonzero(row)).size:
            result[k] = Histogram(start + int(filled[0]), row[filled[0] : filled[-1] + 1])
    return result


def deposit_by(label: Any, log_amplitude: Array, weights: Array, step: float) -> dict[int, Histogram]:
    """`deposit`, apart for each label. Without labels, all have the label 0."""
    if label is None:
        return {0: deposit(log_amplitude, weights, step)}
    below, share = locate(log_amplitude, step)
    upper = weights * share
    start = int(below.min())
    width = int(below.max()) - start + 2
    index, size = label * width + (below - start), (int(label.max()) + 1) * width
    moved = np.bincount(index, upper, size)
    return _filled_rows(start, (np.bincount(index, weights, size) - moved + np.roll(moved, 1)).reshape(-1, width))


def dithered(position: Array, first_row: int = 0) -> Any:
    """Round a table of numbers up or down in an even pattern, so that neighbours keep their mean."""
    rows, columns = position.shape[-2:] if position.ndim > 1 else (1, position.size)
    # The plastic number's powers spread the offsets most evenly in two dimensions.
    offset = (0.7548776662 * np.arange(first_row, first_row + rows)[:, None] + 0.5) % 1 + (
        0.5698402910 * np.arange(columns)
    ) % 1
    return np.floor(position + (offset - (offset >= 1)).reshape(position.shape[-2:])).astype(np.intp)
