"""The frequencies of a free spectrum's bins, and the duration T whose inverse is their width."""

import os

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import Array, positive
from gwbdist.constants import YEAR
from gwbdist.errors import InputError
from gwbdist.inputs.chains import read_frequencies
from gwbdist.inputs.containers import Content
from gwbdist.inputs.reading import Reading, listed
from gwbdist.inputs.tables import MAX_TABLE_BYTES
from gwbdist.inputs.text import read_file

#: In Hz. Anything outside is in another unit.
_BAND = (1e-11, 1e-4)
#: In bins: how far a frequency may lie from its place, as one that was rounded does.
_SLACK = 0.06


def checked_count(bins: int, most: int) -> int:
    """A number of bins."""
    if isinstance(bins, bool) or not isinstance(bins, int | np.integer) or not 1 <= bins <= most:
        raise InputError(f"bins must be a whole number from 1 to {most}, not {bins!r}")
    return int(bins)


def checked_frequencies(given: ArrayLike | os.PathLike[str]) -> Array:
    """In Hz, from numbers, a Quantity or the path of a list."""
    if isinstance(given, str | os.PathLike):
        given = read_frequencies(Content(read_file(os.path.expanduser(given), MAX_TABLE_BYTES), os.fspath(given)))
    f = np.atleast_1d(positive(given, "Hz", "frequencies"))
    if f.ndim != 1 or not f.size or (np.diff(f) <= 0).any() or f[0] < _BAND[0] or f[-1] > _BAND[1]:
        raise InputError(
            f"frequencies must be a rising list in Hz, from {_BAND[0]:g} to {_BAND[1]:g}, "
            f"not {listed([f'{value:.3g}' for value in f.flat], 5) or 'an empty one'}"
        )
    return f


def _are_whole(values: Array) -> bool:
    return bool((abs(values - np.round(values)) < _SLACK).all())


def bin_duration(f: Array, duration: float | None, reading: Reading) -> float:
    """T in s. Each bin is 1/T wide, about its own frequency, and no two may overlap."""
    steps = np.diff(f)
    if duration is None:
        if not steps.size or (abs(steps.min() / f[0] - 1) < _SLACK and _are_whole(steps / f[0])):
            duration = float(1 / f[0])
        elif _are_whole(steps / steps.min()):
            duration = float(np.round(steps / steps.min()).sum() / steps.sum())
            reading.warnings.append(
                f"the frequencies are not multiples of the first, so T is taken from their spacing: "
                f"{duration / YEAR:.4g} yr. Give `duration` if the array's is another"
            )
        else:
            raise InputError(
                "the frequencies are not evenly spaced, so they do not say how wide a band each ρ stands for. Give "
                "`duration`, T, to take each for a bin of width 1/T, or keep only the evenly spaced ones with `bins`"
            )
    if f[0] * duration <= 0.5 + _SLACK or (steps * duration < 1 - _SLACK).any():
        raise InputError(
            f"with T = {duration / YEAR:.4g} yr the bins are {1e9 / duration:.3g} nHz wide, and would overlap or reach "
            "zero frequency. Such bins share their sources, and the likelihood takes them to be independent"
        )
    if (steps * duration > 1 + _SLACK).any():
        reading.assumptions.append("The bins have gaps between them; each ρ is taken to hold the power in its own 1/T.")
    return duration
