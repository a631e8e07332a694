"""Simulated modes against the library's P(h), with the residuals of the right and of a slightly wrong model."""

import numpy as np
from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style

_VARIANTS = {"plain": "plain", "lensed": "lensed", "subtracted": "subtracted", "both": "lensed, subtracted"}
_MARKERS = "osv^"


@style.styled
def draw(curves: Table, checks: Table) -> Figure:
    figure = style.new_figure(style.PAGE, 5.6)
    panels = figure.subplots(3, 2, sharex="col", height_ratios=(2.2, 1, 1))
    values = dict(zip(checks["check"], checks["value"], strict=True))
    for (top, middle, bottom), duration in zip(panels.T, ("1 min", "1 h"), strict=True):
        for k, (variant, name) in enumerate(_VARIANTS.items()):
            case = f"{duration}, {variant}"
            column = {key.removeprefix(f"{case}: ").partition(" [")[0]: v for key, v in curves.items() if case in key}
            edges = column["upper edge of h"][np.isfinite(column["upper edge of h"])]
            # The two open-ended bins have no density. Their residuals stand half a bin beyond the outer edges.
            log_edges = np.pad(np.log(edges), 1, mode="reflect", reflect_type="odd")
            h, width = np.exp((log_edges[1:] + log_edges[:-1]) / 2), np.diff(log_edges)
            simulated, predicted = (column[key][: h.size] for key in ("simulated", "predicted"))
            scale, inner = 1 / (simulated.sum() * width), slice(1, -1)
            dots = {"marker": _MARKERS[k], "markersize": 3, "markeredgewidth": 0.6, "markerfacecolor": "none"}
            dots |= {"color": style.COLOURS[k], "linestyle": "none"}
            top.plot(h[inner], (predicted * scale)[inner], linewidth=0.8, **style.line(k))
            label = f"{name}: $p = {values[f'{case}: p']:.3g}$"
            top.plot(h[inner], (simulated * scale)[inner], label=label, **dots)
            middle.plot(h, column["residual"][: h.size], **dots)
            bottom.plot(h, column["residual of the wrong amplitudes"][: h.size], **dots)
        top.set(xscale="log", yscale="log", title=f"$T$ = {duration}: {simulated.sum():,.0f} simulated modes at 50 Hz")
        top.legend(loc="lower center", title="points: simulation; lines: library", title_fontsize=7)
        top.set_ylim(bottom=top.get_ylim()[0] / 30)
        for axes in (middle, bottom):
            axes.axhspan(-2, 2, color="#E3E3E3", zorder=0)
        bottom.set_xlabel(r"$h$ [Hz$^{-1/2}$]")
    wrong = next(name for name in values if "p with amplitudes" in name).split()[-3]
    labels = r"$h\,P(h)$", "residual [$\\sigma$]", f"residual [$\\sigma$],\n$h$ made {wrong} high"
    for axes, label in zip(panels[:, 0], labels, strict=True):
        axes.set_ylabel(label)
    return figure
