"""A sweep's numbers against its first key, with a line for each combination of the others."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.paper.audit.plots.variants import LABELS
from gwbdist.plots import style

_PANELS = LABELS | {"departure from Rayleigh [1]": "departure from Rayleigh,\nafter subtraction"}


def _text(value: Any) -> str:
    return style.literal(value if isinstance(value, str) else f"{value:g}")


def _is_wide(values: Any) -> bool:
    return bool(np.min(values) > 0 and np.max(values) > 8 * np.min(values))


@style.styled
def draw(table: Table, keys: Sequence[str]) -> Figure:
    first, *others = keys
    numeric = not any(isinstance(value, str) for value in table[first])
    x = np.array(table[first] if numeric else [_text(value) for value in table[first]])
    lines = defaultdict(list)
    for row in np.argsort(x, kind="stable") if numeric else range(x.size):
        lines[", ".join(_text(table[key][row]) for key in others)].append(row)
    named = len(lines) <= len(style.COLOURS)

    figure = style.new_figure(style.PAGE, 4.6)
    for axes, (column, label) in zip(figure.subplots(2, 3, sharex=True).flat, _PANELS.items(), strict=True):
        y = np.array(table[column])
        for k, (name, rows) in enumerate(lines.items()):
            look = style.line(k) if named else {"color": style.BLUE, "linewidth": 0.4, "alpha": 0.5}
            axes.plot(x[rows], y[rows], label=name, marker="o", markersize=3 if named else 1, **look)
        axes.set(ylabel=label, yscale="log" if _is_wide(y) else "linear")
        if not _is_wide(y):
            axes.ticklabel_format(axis="y", useMathText=True, useOffset=False)
            if column.endswith("[%]"):  # a share that is zero or constant would be drawn as magnified rounding
                low, high = axes.get_ylim()
                axes.set_ylim(min(low, (low + high) / 2 - 0.01), max(high, (low + high) / 2 + 0.01))
        if not numeric:
            axes.tick_params(axis="x", labelrotation=30)
        elif _is_wide(x):
            axes.set_xscale("log")
    figure.supxlabel(style.literal(first), fontsize=8)
    if others and named:
        title = style.literal(", ".join(others))
        figure.legend(handles=list(axes.lines), title=title, loc="outside upper center", ncols=4)
    elif others:
        figure.suptitle(f"{len(lines)} combinations of {style.literal(', '.join(others))}", fontsize=8)
    return figure
