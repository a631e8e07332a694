"""Fig. 5: lensing and subtraction at four frequencies, each with a strip for the lensed ratio."""

from typing import Any

from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    figure = style.new_figure(style.PAGE, 6.4)
    grid = figure.subplots(4, 2, height_ratios=[3, 1, 3, 1])
    for k, (f, threshold) in enumerate(zip(notes["frequencies"], notes["thresholds"], strict=True)):
        axes, strip = grid[2 * (k // 2), k % 2], grid[2 * (k // 2) + 1, k % 2]
        strip.sharex(axes)
        x, unlensed = table[f"x at {f:g} Hz [1]"], table[f"P unlensed at {f:g} Hz [1]"]
        axes.plot(x, unlensed, label="unlensed", color=style.SKY, linewidth=2.4)
        axes.plot(x, table[f"P lensed at {f:g} Hz [1]"], label="lensed", color=style.BLACK, linestyle=":")
        if threshold is not None:
            residual = table[f"x subtracted at {f:g} Hz [1]"], table[f"P subtracted at {f:g} Hz [1]"]
            axes.plot(*residual, label=f"SNR < {threshold:g}, unlensed", **style.line(1))
        style.log_axes(axes, x, unlensed)
        axes.set(title=style.hertz(f), ylabel="$P(x;f)$")
        axes.legend(loc="lower left")
        axes.tick_params(labelbottom=False)
        strip.axhline(0, color=style.GREY, linewidth=0.5)
        strip.plot(x, 100 * (table[f"lensed/unlensed at {f:g} Hz [1]"] - 1), color=style.BLACK)
        strip.set(xlim=axes.get_xlim(), xlabel="$x$", ylabel="change by\nlensing [%]")
    figure.supxlabel(style.strain_label(notes["strain_unit"]), fontsize=8)
    return figure
