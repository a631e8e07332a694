"""Waveforms without spin, as tables of the gain against η and Mf; and the choice of a waveform by name."""

from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import Array, to_si
from gwbdist.constants import SOLAR_TIME
from gwbdist.inputs.manifest import PAPERS_WAVEFORM, WAVEFORM_NAMES, bundled_waveform
from gwbdist.inputs.storage import read_arrays, write_arrays
from gwbdist.waveforms.approximants import approximant, tabulate_gain
from gwbdist.waveforms.waveform import TEMPLATE, Waveform, plain_binary

#: This far below its end in frequency, the gain differs from 1 by under 1e-5.
_ONSET = 1e-8


@dataclass(frozen=True, eq=False, repr=False)
class TabulatedWaveform(Waveform):
    """One of LALSuite's approximants, as a table. It has the methods of `Waveform`. Mf is in geometric units.

    Parameters
    ----------
    eta : numpy.ndarray
        The rising symmetric mass ratios of the rows.
    table : numpy.ndarray
        ln(gain), by row and at even steps in (Mf)^(2/3) from zero.
    reach : float
        The Mf of the last column.
    ends : numpy.ndarray
        The Mf at which each row's signal ends.
    name : str, optional
        The approximant's.
    """

    eta: Array
    table: Array
    reach: float
    ends: Array
    name: str = "table"

    def __repr__(self) -> str:
        return f"<Waveform {self.name}: without spin, tabulated for η from {self.eta[0]:.2g} to {self.eta[-1]:.2g}>"

    @property
    def least_eta(self) -> float:  # type: ignore[override]
        return float(self.eta[0])

    def onset(self, total_mass: ArrayLike, eta: ArrayLike) -> Array:
        return _ONSET * self.end(total_mass, eta)

    def end(self, total_mass: ArrayLike, eta: ArrayLike) -> Array:
        total_mass, eta = plain_binary(total_mass, eta)
        return np.interp(eta, self.eta, self.ends) / (SOLAR_TIME * total_mass)

    @cached_property
    def _planes(self) -> Array:
        """For each cell: the corner's value, and the bilinear form's three coefficients."""
        table = np.pad(self.table.astype(np.float32), ((0, 1), (0, 1)), mode="edge")
        along = np.diff(table, axis=1)
        parts = table[:-1, :-1], along[:-1], np.diff(table, axis=0)[:, :-1], np.diff(along, axis=0)
        return np.stack(parts, axis=-1).reshape(-1, 4)

    def log_gain(self, frequency: ArrayLike, total_mass: ArrayLike, eta: ArrayLike) -> Array:
        frequency, (total_mass, eta) = to_si(frequency, "Hz", "frequency"), plain_binary(total_mass, eta)
        # Single precision serves a table that is good to 1e-3, and takes half the time.
        columns = self.table.shape[1]
        row_share, row = np.modf(np.interp(eta, self.eta, np.arange(self.eta.size)).astype(np.float32))
        by_mass = np.float32((columns - 1) * (total_mass * SOLAR_TIME / self.reach) ** (2 / 3))
        position = np.minimum(np.float32(frequency ** (2 / 3)) * by_mass, np.float32(columns - 1))
        column = np.floor(position)
        cell = self._planes.take((column + row * columns).astype(np.intp), axis=0)
        position = position - column
        return (cell[..., 0] + position * cell[..., 1] + row_share * (cell[..., 2] + position * cell[..., 3])).astype(
            float
        )


def write_waveform(path: str | Path, name: str) -> None:
    """Tabulate one of LALSuite's approximants, as the bundled table was."""
    write_arrays(path, tabulate_gain(name))


def read_waveform(path: str | Path) -> TabulatedWaveform:
    return TabulatedWaveform(**read_arrays(path))


@cache
def check_waveform(name: str) -> None:
    """Refuse a name that `load_waveform` does not know, without computing anything."""
    if name not in WAVEFORM_NAMES:
        approximant(name)


@cache
def load_waveform(name: str) -> Waveform:
    """The paper's template, a bundled table, or an approximant of LALSuite."""
    if name == PAPERS_WAVEFORM:
        return TEMPLATE
    path = bundled_waveform(name)
    return replace(read_waveform(path) if path else TabulatedWaveform(**tabulate_gain(name)), name=name)
