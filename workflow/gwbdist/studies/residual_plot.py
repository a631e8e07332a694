"""The spectrum that each network leaves unresolved, by component."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style

_COLOURS = [colour for colour in style.COLOURS if colour != style.BLACK]


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    parts = notes["components"] if len(notes["components"]) > 1 else []
    figure = style.new_figure(style.PAGE, 3.0 + 0.15 * (len(parts) // 4))
    panels = figure.subplots(1, len(notes["detectors"]), sharex=True, sharey=True, squeeze=False)[0]
    f, whole = table["frequency [Hz]"], table["whole total Omega_gw [1]"]
    peaks = [whole.max()]
    for axes, network in zip(panels, notes["detectors"], strict=True):
        left = {name: table[f"{network} residual {name} Omega_gw [1]"] for name in [*parts, "total"]}
        axes.plot(f, whole, color=style.GREY, linewidth=0.7, label="all mergers")
        axes.plot(f, left["total"], color=style.BLACK, linewidth=1.6, label="unresolved")
        for k, name in enumerate(parts):
            look = {"color": _COLOURS[k % len(_COLOURS)], "linestyle": style.DASHES[1 + k % (len(style.DASHES) - 1)]}
            axes.plot(f, left[name], label=style.literal(name), **look)
        peaks += [omega.max() for omega in left.values() if omega.any()]
        axes.set(xlabel="$f$ [Hz]", title=f"{style.literal(network)}, SNR below {notes['snr_threshold']:g}")
    style.log_axes(panels[0], f, whole)
    if whole.any():
        panels[0].set(xlim=(f[0], f[-1]), ylim=(np.min(peaks) / 100, 2 * whole.max()))
    panels[0].set_ylabel(r"$\Omega_\mathrm{gw}(f)$")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=5)
    return figure
