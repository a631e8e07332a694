"""Fig. 1: sources per unit frequency."""

from typing import Any

from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    figure = style.new_figure(style.COLUMN, 2.7)
    axes = figure.subplots()
    f, number = table["frequency [Hz]"], table["dN/df [1/Hz]"]
    axes.plot(f, number, label="Eq. IV.3", **style.line(0))
    axes.plot(f, table["power law -11/3 [1/Hz]"], label=r"$\propto f^{-11/3}$", color=style.GREY, linestyle=":")
    style.log_axes(axes, f, number)
    axes.set(xlabel="$f$ [Hz]", ylabel=r"$\mathrm{d}N/\mathrm{d}f$ [Hz$^{-1}$]")
    axes.legend(loc="lower left")
    return figure
