"""A first look at an input: its curve, or a histogram of each of its quantities."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from gwbdist.arrays import Array
from gwbdist.cli.inspection.contents import Contents
from gwbdist.plots import style

_MOST_PANELS, _ACROSS = 24, 3


def _histogram(axes: Axes, label: str, values: Array, weights: Array | None) -> None:
    low, high, bins = values.min(), values.max(), int(np.clip(2 * values.size ** (1 / 3), 5, 60))
    wide = low > 0 and high > 8 * low
    edges = np.geomspace(low, high, bins + 1) if wide else np.histogram_bin_edges(values, bins)
    counts = np.histogram(values, edges, weights=weights)[0]
    axes.stairs(counts / counts.sum(), edges, fill=True, color=style.BLUE)
    axes.set(xlabel=style.literal(label.replace("components.", "")), xscale="log" if wide else "linear")
    if wide and low > 1e-3 and high < min(300 * low, 1e4):
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        axes.xaxis.set_minor_formatter(NullFormatter())


@style.styled
def draw(contents: Contents, title: str) -> Figure:
    if contents.curve:
        figure = style.new_figure(5.0, 3.2)
        (across, x), (up, y) = contents.values.items()
        figure.add_subplot(xlabel=across, ylabel=up).loglog(x, y, color=style.BLUE, marker="." * (x.size < 50))
    else:
        shown = list(contents.values.items())[:_MOST_PANELS]
        columns, rows = min(len(shown), _ACROSS), math.ceil(len(shown) / _ACROSS)
        figure = style.new_figure(max(4.5, style.PAGE * columns / _ACROSS), 0.7 + 1.7 * rows)
        for number, (label, values) in enumerate(shown, 1):
            _histogram(figure.add_subplot(rows, columns, number), label, values, contents.weights)
        figure.supylabel("share in each bin", fontsize=8)
    figure.suptitle(style.literal(title), fontsize=8, wrap=True)
    return figure
