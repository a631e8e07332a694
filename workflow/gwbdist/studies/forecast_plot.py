"""The residual background, the resolved mergers and the departure from Rayleigh, against the SNR threshold."""

from typing import Any

from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.config.detector import NETWORKS
from gwbdist.plots import style
from gwbdist.plots.quicklook import duration_label


def _looks(names: list[str]) -> dict[str, dict[str, Any]]:
    """Networks are bold and single interferometers are thin."""
    looks = {}
    for k, name in enumerate(name for name in names if name in NETWORKS):
        looks[name] = {"label": name, "linewidth": 1.7, **style.line(k)}
    for k, name in enumerate(name for name in names if name not in NETWORKS):
        looks[name] = {"label": f"one {style.literal(name)}", "linewidth": 0.7, **style.line(k)}
    return looks


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    threshold, at = table["SNR threshold [1]"], f"{notes['frequency_hz']:g} Hz"
    whole = notes["without_subtraction"] | {"resolved [1/yr]": notes["mergers_per_observer_yr"]}
    short, long = (duration_label(notes[f"{name}_duration_s"]) for name in ("departure", "kurtosis"))
    panels = {
        "residual Omega_gw [1]": rf"residual $\Omega_\mathrm{{gw}}$ at {at}",
        "apparent Omega_gw [1]": r"its apparent $\Omega_\mathrm{gw}$" "\nin the first interferometer",
        "departure from Rayleigh [1]": f"departure from Rayleigh\nat {at}, $T$ = {short}",
        "departure with noise [1]": "the same departure\nwith detector noise",
        "resolved [1/yr]": r"resolved mergers [yr$^{-1}$]",
        "excess kurtosis [1]": r"$\langle h^4\rangle/\langle h^2\rangle^2 - 2$" f"\nat {at}, $T$ = {long}",
    }
    # A stored table may lack the right-hand columns of the first two rows.
    panels = {column: label for column, label in panels.items() if f"{notes['detectors'][0]} {column}" in table}
    figure = style.new_figure(style.PAGE, 0.4 + len(panels))
    grid, looks = figure.subplots(len(panels) // 2, 2, sharex=True), _looks(notes["detectors"])
    for axes, (column, label) in zip(grid.flat, panels.items(), strict=True):
        for name, look in looks.items():
            axes.plot(threshold, table[f"{name} {column}"], **look)
        if whole.get(column):
            axes.axhline(whole[column], color=style.GREY, linestyle=":", label="all mergers")
        axes.set(xscale="log", yscale="log", ylabel=label, xlim=(threshold[0], threshold[-1]))
    searched = {name: column for name in looks if (column := f"{name} search Omega_gw [1]") in table}
    for k, (name, column) in enumerate(searched.items()):
        dots = {"color": looks[name]["color"], "label": None if k else "what a search measures"}
        grid[0, 0].plot(threshold, table[column], "o", markersize=3, markerfacecolor="none", mew=0.6, **dots)
    if "apparent Omega_gw [1]" in panels:
        grid[0, 1].sharey(grid[0, 0])
        grid[0, 0].autoscale(axis="y")
    for axes in grid[-1]:
        ticks = [tick for tick in (4, 6, 8, 12, 20, 30, 50, 100) if threshold[0] <= tick <= threshold[-1]]
        axes.set_xticks(ticks, map(str, ticks))
        axes.set_xticks([], minor=True)
        axes.set_xlabel(r"SNR threshold $\rho$")
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=5, columnspacing=1.2)
    return figure
