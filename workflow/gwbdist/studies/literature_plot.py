"""Our numbers over the published ones."""

from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    rows = notes["rows"]
    figure = style.new_figure(style.PAGE, 0.9 + 0.19 * len(rows))
    axes = figure.subplots()
    axes.axvline(1, color=style.BLACK, linewidth=0.6)
    shown = [row[key] for row in rows for key in ("ratio [1]", "variant's ratio [1]") if row[key]]
    shown += [row[key] / row["published"] for row in rows for key in ("published low", "published high") if row[key]]
    left, right = min([*shown, 1]) / 1.5, max([*shown, 1]) * 1.5
    for y, row in enumerate(rows):
        if row["published high"]:
            ends = max(row["published low"] / row["published"], left), row["published high"] / row["published"]
            axes.hlines(y, *ends, color="#D5D5D5", linewidth=6, zorder=1, label="published interval")
        if other := row["variant's ratio [1]"]:
            axes.plot([row["ratio [1]"], other], [y, y], color=style.VERMILION, linewidth=0.6)
            axes.plot(other, y, "D", color=style.VERMILION, markersize=3, label="with one choice changed")
        fill, label = ("white", "an input, not a test") if row["kind"] == "input" else (style.BLUE, "ours")
        axes.plot(row["ratio [1]"], y, "o", color=style.BLUE, markerfacecolor=fill, markersize=4.5, label=label)
    axes.set_yticks(range(len(rows)), [style.literal(row["label"]) for row in rows])
    axes.set(xscale="log", xlim=(left, right), ylim=(len(rows) - 0.4, -0.6), xlabel="ours / published")
    axes.xaxis.set_major_formatter(FormatStrFormatter("%g"))
    handles, labels = axes.get_legend_handles_labels()
    once = dict(zip(labels, handles, strict=True))
    figure.legend(once.values(), once, loc="outside upper center", ncols=4)
    return figure
