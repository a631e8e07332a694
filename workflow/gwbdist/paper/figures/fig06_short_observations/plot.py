"""Fig. 6: subtraction in short observations."""

from typing import Any

from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style


def _from_logarithm(log10: float) -> str:
    """A probability that may be too small for a float."""
    if log10 >= -2:
        return f"{10**log10:.2g}"
    exponent, fraction = divmod(log10, 1)
    mantissa, carry = f"{10**fraction:.1e}".split("e")
    return rf"{mantissa}\times10^{{{int(exponent) + int(carry)}}}"


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    if "omitted" in notes:
        return style.notice(f"This figure needs subtraction, but {notes['omitted']}.")
    figure = style.new_figure(style.PAGE, 3.1)
    panels = figure.subplots(1, 2)
    for axes, (label, panel) in zip(panels, notes["panels"].items(), strict=True):
        x, exact = table[f"x in {label} [1]"], table[f"P subtracted in {label} [1]"]
        axes.plot(x, exact, label=f"SNR < {notes['threshold']:g}, exact", **style.line(0))
        axes.plot(x, table[f"P unsubtracted in {label} [1]"], label="unsubtracted", **style.line(2))
        axes.plot(x, table[f"P Eq. IV.25 in {label} [1]"], label="Eq. IV.25", **style.line(1))
        axes.axvline(
            panel["x_max"], color=style.GREY, linestyle=":", label=rf"$h_\mathrm{{max}} = {panel['x_max']:.3g}\,h_c$"
        )
        style.log_axes(axes, x, exact)
        weight = _from_logarithm(panel["log10_zero_probability"])
        axes.set_title(f"$T$ = {label}: {panel['active_sources']:.3g} sources; weight at $h = 0$ is ${weight}$")
        axes.legend(loc="lower left")
    panels[0].set_ylabel(f"$P_r(x;$ {style.hertz(notes.get('frequency', 50))}$)$")
    figure.supxlabel(style.strain_label(notes["strain_unit"]), fontsize=8)
    return figure
