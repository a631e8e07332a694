"""Fig. 3: the exact distribution and its asymptotic forms."""

from typing import Any

from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    figure = style.new_figure(style.PAGE, 2.6)
    panels = figure.subplots(1, 3)
    for axes, f in zip(panels, notes["frequencies"], strict=True):
        x, exact = table[f"x at {f:g} Hz [1]"], table[f"P exact at {f:g} Hz [1]"]
        axes.plot(x, exact, label="exact", color=style.SKY, linewidth=2.4)
        axes.plot(
            x,
            table[f"P Eq. II.34 at {f:g} Hz [1]"],
            label="Eq. II.34",
            color=style.BLACK,
            linestyle="--",
            linewidth=0.9,
        )
        axes.plot(x, table[f"P Eq. II.37 at {f:g} Hz [1]"], label="Eq. II.37", color=style.VERMILION, linestyle=":")
        style.log_axes(axes, x, exact)
        axes.set_title(style.hertz(f))
    panels[0].set_ylabel("$P(x;f)$")
    panels[0].legend(loc="lower left")
    figure.supxlabel(style.strain_label(notes["strain_unit"]), fontsize=8)
    return figure
