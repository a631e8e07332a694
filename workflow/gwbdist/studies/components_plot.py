"""Each component's Ω_gw and its share, with the LVK's forecast."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style

_COLOURS = [colour for colour in style.COLOURS if colour != style.BLACK]


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    parts = [name for name in notes["components"] if name != "total"]
    figure = style.new_figure(style.COLUMN, 3.9 + 0.08 * len(parts))
    top, bottom = figure.subplots(2, 1, sharex=True, height_ratios=[2.3, 1])
    f, total, reference = table["frequency [Hz]"], table["total Omega_gw [1]"], notes["frequency_hz"]
    marker: dict[str, Any] = {"marker": "o", "markersize": 3.5, "markerfacecolor": "white", "linestyle": "none"}
    top.plot(f, total, color=style.BLACK, linewidth=1.6, label="total")
    for k, name in enumerate(parts):
        row, colour = notes["components"][name], _COLOURS[k % len(_COLOURS)]
        look: dict[str, Any] = {"color": colour, "linestyle": style.DASHES[1 + k % (len(style.DASHES) - 1)]}
        top.plot(f, table[f"{name} Omega_gw [1]"], label=style.literal(name), **look)
        bottom.plot(f, table[f"{name} share [1]"], **look)
        if "lvk_omega_gw" in row:
            top.plot(reference, row["lvk_omega_gw"], color=colour, zorder=4, **marker)
    forecast = notes["components"]["total"]["lvk_omega_gw"]
    error = np.abs(np.array(notes["lvk_interval"]) - forecast)[:, None]
    top.errorbar(reference, forecast, error, color=style.BLACK, capsize=2, label="LVK, GWTC-3", **marker)
    style.log_axes(top, f, total)
    top.set(ylabel=r"$\Omega_\mathrm{gw}(f)$", xlim=(f[0], f[-1]))
    top.set_ylim(min(total.max() / 500, forecast / 30), 2 * max(total.max(), notes["lvk_interval"][1]))
    bottom.set(xlabel="$f$ [Hz]", ylabel="share of the total", ylim=(-0.04, 1.04))
    figure.legend(loc="outside upper center", ncols=3 if max(map(len, parts)) < 12 else 1, columnspacing=1)
    return figure
