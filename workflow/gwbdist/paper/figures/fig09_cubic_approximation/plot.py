"""Fig. 9: G(s) and its cubic approximation."""

from typing import Any

from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    figure = style.new_figure(style.COLUMN, 3.4)
    axes, strip = figure.subplots(2, 1, sharex=True, height_ratios=[3, 1])
    s, exact, cubic = table["s [1]"], -table["G exact [1]"], -table["G cubic [1]"]
    axes.plot(s, exact, label="exact", **style.line(0))
    axes.plot(s, cubic, label="$a s^2 - b s^3$", **style.line(1))
    style.log_axes(axes, s, exact)
    axes.set_ylabel(f"$-G(s;$ {style.hertz(notes.get('frequency', 500))}$)$")
    axes.legend(loc="lower right")
    strip.axhline(1, color=style.GREY, linewidth=0.5)
    strip.plot(s, table["cubic/exact [1]"], **style.line(1))
    strip.set(xlabel="$s = q\\,h_c$", ylabel="cubic/exact", ylim=(0, 1.2))
    return figure
