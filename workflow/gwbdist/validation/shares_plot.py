"""Simulated shares above each value, with the prediction and a model that must fail; below, their errors."""

import textwrap

from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style

_X, _COLUMNS = ": value over its scale [1]", 3


@style.styled
def draw(curves: Table, checks: Table) -> Figure:
    cases = [name.removesuffix(_X) for name in curves if name.endswith(_X)]
    rows = -(-len(cases) // _COLUMNS)
    figure = style.new_figure(style.PAGE, 2.7 * rows + 0.3)
    for case, panel in zip(cases, figure.subfigures(rows, _COLUMNS, squeeze=False).flat, strict=False):
        upper, lower = panel.subplots(2, sharex=True, height_ratios=(2, 1))
        x, simulated = curves[case + _X], curves[f"{case}: simulated [1]"]
        predicted, control = curves[f"{case}: predicted [1]"], curves[f"{case}: control [1]"]
        upper.plot(x, simulated, "o", markersize=2.5, markerfacecolor="none", color=style.GREY, label="simulated")
        upper.plot(x, predicted, label="library", **style.line(0))
        upper.plot(x, control, label="control", **style.line(1))
        upper.set(xscale="log", yscale="log", ylim=(simulated.min() / 2, 1.5), ylabel="share above")
        upper.set_title(textwrap.fill(case.replace("Msun", "M☉").replace("Omega", "Ω"), 32), fontsize=7)
        lower.axhline(0, color=style.GREY, linewidth=0.5)
        lower.plot(x, predicted - simulated, **style.line(0))
        lower.set(xlabel="Ω over its mean" if "Omega" in case else "$h$ over its rms", ylabel="library's error")
    figure.axes[0].legend(loc="lower left")
    return figure
