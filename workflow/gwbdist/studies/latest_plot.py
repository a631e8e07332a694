"""The SNR test on a newer catalogue: cumulative counts, and the exponent against the threshold."""

from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter, LogLocator, NullFormatter

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(cumulative: Table, thresholds: Table, summary: dict[str, Any]) -> Figure:
    figure = style.new_figure(style.PAGE, 2.9)
    left, right = figure.subplots(1, 2)
    snr = cumulative["snr"]
    band = cumulative["euclidean_low_95"], cumulative["euclidean_high_95"]
    left.fill_between(snr, *band, color="#E3E3E3", label=r"95% of counts under $\rho^{-3}$")
    left.step(snr, cumulative["count_above"], label=f"{summary['n_events']} events", **style.line(0))
    left.plot(
        snr, cumulative["euclidean"], label=rf"$\rho^{{-3}}$ (KS $p = {summary['ks_p_value']:.2f}$)", **style.line(1)
    )
    left.plot(
        snr, cumulative["unbinned_fit"], label=f"fit: exponent ${summary['unbinned_exponent']:.2f}$", **style.line(2)
    )
    left.set(xscale="log", yscale="log", xlabel=r"network SNR $\rho$", ylabel=r"events at or above $\rho$")
    left.xaxis.set(major_locator=LogLocator(subs=(1, 1.5, 2, 3, 5, 7)), major_formatter=FormatStrFormatter("%g"))
    left.xaxis.set_minor_formatter(NullFormatter())
    left.legend(loc="upper right")

    cut = thresholds["threshold"]
    right.fill_between(
        cut, thresholds["exponent_low_95"], thresholds["exponent_high_95"], color="#CFE6F5", label="95% interval"
    )
    right.plot(cut, thresholds["exponent"], label="unbinned fit", **style.line(0))
    right.axhline(-4, label="$-4$", **style.line(1))
    right.set(xlabel="SNR threshold", ylabel="exponent of the density")
    right.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3)
    if "vintage" in summary:
        figure.suptitle(style.literal(summary["vintage"]), fontsize=8)
    return figure
