"""The headline numbers of several variants of a scenario, a row for each; the first is the reference."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullFormatter

from gwbdist.arrays import Table
from gwbdist.paper.audit.plots.captions import variant_words
from gwbdist.plots import style

#: The label of each column of `summary.headline`.
LABELS = {
    "N0 [1]": "$N_0$",
    "Omega_gw at 25 Hz [1]": r"$\Omega_\mathrm{gw}$ at 25 Hz",
    "tail coefficient K [Hz^-3/2]": "tail $K$ [Hz$^{-3/2}$]",
    "lensing shift [%]": "lensing\nshift [%]",
    "residual power [%]": "residual\npower [%]",
}


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    names = [name.replace("M☉", r"$M_\odot$") for name in map(variant_words, table["variant"])]
    rows = np.arange(len(names))
    figure = style.new_figure(style.PAGE, 0.9 + 0.2 * len(names))
    panels = figure.subplots(1, len(LABELS), sharey=True)
    for axes, (column, label) in zip(panels, LABELS.items(), strict=True):
        values = table[column]
        if not column.endswith("[%]") and np.nanmin(values) > 0:
            if np.nanmax(values) > 10 * np.nanmin(values):
                axes.set_xscale("log")
                axes.xaxis.set_minor_formatter(NullFormatter())
            else:
                exponent = int(np.floor(np.log10(np.nanmax(values))))
                values, label = values / 10.0**exponent, f"{label}\n$/\\,10^{{{exponent}}}$"
        axes.axvline(values[0], color=style.GREY, linewidth=0.6)
        axes.hlines(rows, values[0], values, color=style.BLUE, linewidth=0.8)
        axes.plot(values, rows, "o", color=style.BLUE, markersize=3.5)
        if axes.get_xscale() == "linear":
            axes.xaxis.set_major_locator(MaxNLocator(4))
        axes.set_xlabel(label)
        axes.margins(x=0.15)
        axes.grid(axis="y", color="#EEEEEE")
        axes.set_axisbelow(True)
    if "paper_total_sources" in notes:
        panels[0].axvline(notes["paper_total_sources"], label="the paper's", **style.line(1))
        panels[0].legend(loc="lower center", bbox_to_anchor=(0.5, 1), borderaxespad=0)
    panels[0].set_yticks(rows, names)
    panels[0].set_ylim(rows[-1] + 0.6, -0.6)
    return figure
