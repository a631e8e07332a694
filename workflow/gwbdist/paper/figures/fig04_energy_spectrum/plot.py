"""Fig. 4: the energy spectrum."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    figure = style.new_figure(style.COLUMN, 3.0)
    axes = figure.subplots()
    f, omega, sensitivity = table["frequency [Hz]"], table["Omega_gw [1]"], table["sensitivity [1]"]
    axes.plot(f, omega, label="all mergers", **style.line(0))
    lowest, highest = omega.max() / 1e3, omega.max()
    detector = textwrap.fill(style.literal(notes["detector"]), 36, drop_whitespace=False)
    if np.isfinite(sensitivity).any():
        label = rf"{detector} sensitivity, $\Delta f = {notes['resolution_hz']:g}$ Hz"
        axes.plot(table["sensitivity frequency [Hz]"], sensitivity, label=label, **style.line(2))
        lowest, highest = min(lowest, np.nanmin(sensitivity) / 2), max(highest, np.nanmin(sensitivity))
    limit_f, limit = table["O3 frequency [Hz]"], table["O3 limit [1]"]
    if np.isfinite(limit).any():
        axes.plot(limit_f, limit, label="O3 upper limit", marker="v", markevery=[1], markersize=4, **style.line(1))
        lowest, highest = min(lowest, limit[0] / 2), max(highest, limit[1])
    style.log_axes(axes, f, omega)
    axes.set(xlabel="$f$ [Hz]", ylabel=r"$\Omega_\mathrm{gw}(f)$", xlim=(f[0], f[-1]), ylim=(lowest, 30 * highest))
    figure.legend(loc="outside upper center", ncols=2 if len(detector) < 6 else 1, columnspacing=1)
    return figure
