"""Fig. 7: subtracting for part of the observation."""

from typing import Any

from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    if "omitted" in notes:
        return style.notice(f"This figure needs subtraction, but {notes['omitted']}.")
    figure = style.new_figure(style.COLUMN, 4.8)
    top, bottom = figure.subplots(2, 1, height_ratios=[3, 2])
    curves = {s: (table[f"x at T_sub/T = {s:g} [1]"], table[f"P at T_sub/T = {s:g} [1]"]) for s in notes["shares"]}
    for k, (share, curve) in enumerate(curves.items()):
        top.plot(*curve, label=f"{share:g}", **style.line(k))
    style.log_axes(top, *curves[0])
    top.set(
        xlabel=style.strain_label(notes["strain_unit"]), ylabel=f"$P_r(x;$ {style.hertz(notes.get('frequency', 50))}$)$"
    )
    top.legend(loc="lower left", title=r"$T_\mathrm{sub}/T$")
    share = table["T_sub/T [1]"]
    bottom.plot(share, table["b Eq. IV.26 [1]"], label="Eq. IV.26", color=style.GREY)
    bottom.plot(
        share, table["b from the tail [1]"], "o", label="from the computed tail", color=style.BLUE, markersize=3.5
    )
    bottom.set(xlabel=r"$T_\mathrm{sub}/T$", ylabel="$b$")
    bottom.ticklabel_format(useMathText=True)
    bottom.legend(loc="upper right")
    return figure
