"""The departure from Rayleigh over frequency and duration."""

from typing import Any

import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    figure = style.new_figure(style.PAGE, 2.9)
    panels = figure.subplots(1, 2, sharey=True)
    shape = len(notes["durations"]), len(notes["frequencies"])
    maps = {
        "all sources": table["departure, all sources [1]"].reshape(shape),
        f"SNR < {notes['threshold']:g}": table["departure, subtracted [1]"].reshape(shape),
    }
    holds, both = table["window holds [1]"].reshape(shape), np.array(list(maps.values()))
    norm = LogNorm(np.nanmin(both), np.nanmax(both))
    for axes, (title, values) in zip(panels, maps.items(), strict=True):
        mesh = axes.pcolormesh(np.arange(shape[1]), np.arange(shape[0]), values, norm=norm, cmap="cividis")
        for (row, column), value in np.ndenumerate(values):
            if np.isfinite(value):
                text = f"{np.log10(value):z.1f}".replace("-", "−")
                colour = "black" if norm(value) > 0.55 else "white"
                axes.text(
                    column,
                    row,
                    text if holds[row, column] else f"({text})",
                    color=colour,
                    size=6,
                    ha="center",
                    va="center",
                )
        axes.set_xticks(range(shape[1]), [f"{f:g}" for f in notes["frequencies"]], size=7)
        axes.set(xlabel="$f$ [Hz]", title=title)
        axes.tick_params(length=0)
    panels[0].set_yticks(range(shape[0]), notes["durations"])
    panels[0].set_ylabel("$T$")
    figure.colorbar(mesh, ax=panels, label="departure from Rayleigh", pad=0.02)
    figure.supxlabel("Cells give its log$_{10}$; in brackets where the stationary-phase window fails.", fontsize=7)
    return figure
