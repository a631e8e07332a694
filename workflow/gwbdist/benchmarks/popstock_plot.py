"""Ω_gw from the grid and from popstock, with their ratio."""

from typing import Any

from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style

_RUNS = {
    "ajith": ("popstock, 2008 template", style.BLUE, "o"),
    "default": ("popstock, IMRPhenomD", style.VERMILION, "s"),
}


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    figure = style.new_figure(style.COLUMN, 3.7)
    top, bottom = figure.subplots(2, 1, sharex=True, height_ratios=[1.7, 1])
    f = table["frequency [Hz]"]
    ours = {"ajith": table["grid Omega_gw [1]"], "default": table.get("grid modern Omega_gw [1]")}
    top.plot(f, ours["ajith"], color=style.BLACK, label="gwbdist, 2008 template")
    if ours["default"] is None:
        ours["default"] = ours["ajith"]
    else:
        top.plot(f, ours["default"], color=style.BLACK, linestyle="--", label=f"gwbdist, {notes['modern_waveform']}")
    bottom.axhline(1, color=style.BLACK, linewidth=0.8)
    for name, (label, colour, marker) in _RUNS.items():
        look: dict[str, Any] = {"color": colour, "fmt": marker, "markersize": 2.5, "capsize": 2, "linewidth": 0.8}
        omega, error = table[f"popstock {name} Omega_gw [1]"], table[f"popstock {name} error [1]"]
        top.errorbar(f, omega, error, label=label, **look)
        bottom.errorbar(f, omega / ours[name], error / ours[name], **look)
    top.set(xscale="log", yscale="log", ylabel=r"$\Omega_\mathrm{gw}(f)$")
    top.set_title(f"popstock {style.literal(notes['popstock_version'])}, {notes['samples']:,} samples")
    top.legend(loc="lower right", frameon=True, edgecolor="#CCCCCC", handlelength=1.5)
    bottom.set(xlabel="$f$ [Hz]", ylabel="popstock / gwbdist")
    return figure
