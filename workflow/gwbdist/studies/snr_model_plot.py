"""The model's SNR distribution in each detector, beside the catalogue's."""

from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter, LogLocator, NullFormatter

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    figure = style.new_figure(style.PAGE, 3.1)
    left, right = figure.subplots(1, 2, sharex=True)
    snr, cut = table["SNR [1]"], table["catalogue threshold [1]"]
    label = f"{notes['catalogue']['n_events']} events"
    left.step(table["event SNR [1]"], table["event share above [1]"], color=style.BLACK, label=label)
    band = table["catalogue exponent low 95% [1]"], table["catalogue exponent high 95% [1]"]
    right.fill_between(cut, *band, color="#E3E3E3", label="their 95% interval")
    right.plot(cut, table["catalogue fitted exponent [1]"], color=style.BLACK, marker=".", markersize=3, linewidth=0.8)
    euclidean: dict[str, Any] = {"color": style.GREY, "linewidth": 0.6}
    left.plot(snr, table["Euclidean share above [1]"], **euclidean)
    right.axhline(-4, label="Euclidean", **euclidean)
    for k, name in enumerate(notes["detectors"]):
        left.plot(snr, table[f"{name} share above [1]"], **style.line(k))
        right.plot(snr, table[f"{name} fitted exponent [1]"], label=style.literal(name), **style.line(k))
    left.set(xscale="log", yscale="log", xlim=(snr[0], snr[-1]))
    left.set(xlabel=r"SNR $\rho$", ylabel=r"share of events at or above $\rho$")
    right.set(xlabel="SNR threshold", ylabel="exponent of the unbinned fit")
    left.xaxis.set(major_locator=LogLocator(subs=(1, 1.5, 2, 3, 5, 7)), major_formatter=FormatStrFormatter("%g"))
    left.xaxis.set_minor_formatter(NullFormatter())
    figure.legend(loc="outside upper center", ncols=8, columnspacing=1.0)
    return figure
