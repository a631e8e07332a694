"""Fig. 2: the generating function at several frequencies."""

from typing import Any

from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    figure = style.new_figure(style.COLUMN, 2.7)
    axes = figure.subplots()
    s = table["s [1]"]
    for k, f in enumerate(notes["frequencies"]):
        axes.plot(s, table[f"-N0 G at {f:g} Hz [1]"], label=style.hertz(f), **style.line(k))
    style.log_axes(axes, s, table[f"-N0 G at {notes['frequencies'][0]:g} Hz [1]"])
    axes.set(xlabel="$s = q\\,h_c$", ylabel="$-N_0\\,G(s;f)$")
    axes.legend(loc="lower right")
    return figure
