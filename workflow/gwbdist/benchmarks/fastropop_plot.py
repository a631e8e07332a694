"""The quantiles of the realised Ω_gw by bin, and fastropop's over them."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    figure = style.new_figure(style.COLUMN, 4.2)
    top, bottom = figure.subplots(2, 1, sharex=True)
    probabilities = np.unique(table["probability [1]"])[::-1]
    for q, colour in zip(probabilities, (style.VERMILION, style.BLACK, style.BLUE), strict=True):
        row = {name: np.asarray(column)[table["probability [1]"] == q] for name, column in table.items()}
        k, ratio = row["bin [1]"], row["fastropop over ours [1]"]
        top.plot(k, row["Omega_gw [1]"], color=colour, label=f"{q:.0%}")
        top.plot(k, row["Omega_gw [1]"] * ratio, "o", color=colour, markersize=2.5)
        bottom.errorbar(k, ratio, row["standard error [1]"], fmt="o", color=colour, markersize=2.5, linewidth=0.8)
        bottom.plot(k, row["fastropop without inclinations over ours [1]"], ":", color=colour)
        bottom.plot(k, row["with drift over without [1]"], "--", color=colour, linewidth=0.8)
    bottom.axhline(1, color=style.BLACK, linewidth=0.5)
    top.set(yscale="log", ylabel=r"realised $\Omega_\mathrm{gw}$")
    top.set_title(f"Lines: gwbdist. Points: fastropop {style.literal(notes['fastropop_version'])}")
    top.legend(title="quantile", loc="upper left")
    bottom.set(xlabel="bin, $fT$", ylabel="over the lines above")
    bottom.set_title("Dotted: no inclinations. Dashed: with drift")
    bottom.set_xticks(k[1::2])
    return figure
