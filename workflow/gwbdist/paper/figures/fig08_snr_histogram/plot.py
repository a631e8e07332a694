"""Fig. 8: the histogram of SNRs, and its fits."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    figure = style.new_figure(style.COLUMN, 2.7)
    axes = figure.subplots()
    snr, low, high = table["SNR [1]"], table["bin start [1]"], table["bin end [1]"]
    count, error = table["events [1]"], table["Poisson error [1]"]
    axes.stairs(count, np.append(low, high[-1]), fill=True, color="#E3E3E3")
    axes.errorbar(
        snr, count, error, fmt="o", markersize=3, capsize=2, color=style.BLUE, label=f"{notes['n_events']} events"
    )
    width = "" if notes["half_width_95"] is None else rf"\pm {notes['half_width_95']:.3f}"
    axes.plot(snr, table["free fit [1]"], color=style.BLACK, label=f"fit: ${notes['exponent']:.3f}{width}$ (95%)")
    axes.plot(snr, table["fit with exponent -4 [1]"], label="exponent fixed at $-4$", **style.line(1))
    axes.set(xscale="log", yscale="log", xlabel=r"network SNR $\rho$", ylabel="events per bin", xlim=(low[0], high[-1]))
    axes.set_ylim(min(0.3, table["free fit [1]"].min() / 1.5), 3 * count.max())
    axes.set_xticks(ticks := np.append(low, high[-1])[:: 1 + low.size // 8], [f"{tick:.3g}" for tick in ticks])
    axes.set_xticks([], minor=True)
    axes.legend(loc="upper right")
    return figure
