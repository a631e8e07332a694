"""A small picture for each finding of the audit. What is printed or read literally is vermilion, and ours is blue."""

from collections.abc import Callable, Mapping
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.constants import YEAR
from gwbdist.paper.audit.plots.captions import PICTURES
from gwbdist.plots import style

Claims = Mapping[str, Mapping[str, Any]]
_PAPERS, _OURS = style.line(1), style.line(0)


def _lensed_tail(axes: Axes, table: Table, claims: Claims) -> None:
    for name, label, look in (
        ("lensed", "lensed, cut by Eq. IV.24", _PAPERS),
        ("lensed, own SNR", "lensed, cut by own SNR", _OURS),
        ("unlensed", "not lensed", {"color": style.GREY, "linestyle": ":"}),
    ):
        axes.plot(table[f"h/rms {name} [1]"], table[f"P rms {name} [1]"], label=label, **look)
    style.log_axes(axes, table["h/rms lensed [1]"], table["P rms lensed [1]"], 18)
    axes.set(xlabel="$h$ / rms, for one minute at 50 Hz", ylabel=r"$P_r\times$ rms")
    axes.legend(loc="lower left", handlelength=1.8)


def _late_mergers(axes: Axes, table: Table, claims: Claims) -> None:
    for x, density, label, look in (
        ("h/rms unsubtracted", "P rms unsubtracted", "nothing removed", {"color": style.GREY, "linestyle": ":"}),
        ("h/rms kept", "P rms kept", "late mergers stay", _PAPERS),
        ("lensed_tail: h/rms unlensed", "lensed_tail: P rms unlensed", "bright ones removed", _OURS),
    ):
        axes.plot(table[f"{x} [1]"], table[f"{density} [1]"], label=label, **look)
    style.log_axes(axes, table["h/rms kept [1]"], table["P rms kept [1]"], 18)
    axes.set(xlabel="$h$ / rms, for one minute at 50 Hz", ylabel=r"$P_r\times$ rms")
    axes.legend(loc="lower left", handlelength=1.8)


def _lensing_exponent(axes: Axes, table: Table, claims: Claims) -> None:
    axes.axhline(1, color=style.GREY, linewidth=0.6)
    axes.plot(table["z [1]"], table["mean printed [1]"], label="exponent 2/3, as printed", **_PAPERS)
    axes.plot(table["z [1]"], table["mean square_root [1]"], label="exponent 1/2", **_OURS)
    quoted = [claims[f"mean_magnification_z{z}"]["paper_value"] for z in (1, 10)]
    axes.plot([1, 10], quoted, "o", color=style.VERMILION, markersize=4, label="quoted in the paper")
    axes.set(xlabel="redshift of the source", ylabel=r"$\langle\mu\rangle$, which should be 1")
    axes.legend(loc="center right", bbox_to_anchor=(1, 0.38), handlelength=1.8)


def _neighbouring_modes(axes: Axes, table: Table, claims: Claims) -> None:
    axes.plot(table["T [s]"], table["predicted [1]"], label="calculated", **_OURS)
    simulated = table["simulated T [s]"], table["simulated [1]"]
    axes.plot(*simulated, "o", color=style.BLUE, markersize=4, label="simulated chirps")
    axes.axhline(0, color=style.GREY, linewidth=0.6)
    axes.set(
        xscale="log", xlabel="duration, at 50 Hz after subtraction", ylabel="correlation of the powers", ylim=(-0.06, 1)
    )
    axes.set_xticks([60, 3600, 86400, YEAR], ["1 min", "1 h", "1 day", "1 yr"])
    axes.xaxis.minorticks_off()
    axes.legend(loc="upper right", handlelength=1.8)


def _cut_off_formula(axes: Axes, table: Table, claims: Claims) -> None:
    axes.axhline(0, color=style.GREY, linewidth=0.6)
    for words, colour in (("minute", style.VERMILION), ("hour", style.BLACK)):
        for curve, label, dashes in (("named", f"one {words}", "-"), ("linked", "same, Advanced LIGO", "--")):
            x, error = (table[f"{column} {words} {curve} [1]"] for column in ("h/h_max", "decades"))
            axes.plot(x, error, label=label, color=colour, linestyle=dashes)
    axes.set(xlabel=r"$h/h_\mathrm{max}$", ylabel=r"$\log_{10}$(formula / exact)")
    axes.legend(loc="upper right", handlelength=1.8, ncols=1, borderaxespad=0.2, labelspacing=0.15)


def _bars(axes: Axes, bars: Mapping[str, Any], words: Callable[[float], str]) -> None:
    """A labelled bar for each value that there is; those of the paper's numbers or equations are in its colour."""
    for row, (label, value) in enumerate(bars.items()):
        if value is not None:
            axes.barh(row, value, 0.3, color=style.VERMILION if "paper" in label or "printed" in label else style.BLUE)
            axes.annotate(f"{label}: {words(value)}", (0.02, row - 0.22), xycoords=axes.get_yaxis_transform(), size=7.5)
    axes.set(yticks=[], ylim=(len(bars) - 0.6, -0.9))
    axes.tick_params(top=False)


def _noise_curve(axes: Axes, table: Table, claims: Claims) -> None:
    row = claims["h_max"]
    bars = {
        "the paper, for A+": row["paper_value"],
        "ours, for the named curve": row["value"],
        "ours, Advanced LIGO": row["changed_value"],
    }
    _bars(axes, bars, "{:.1f}".format)
    axes.set_xlabel(r"$h_\mathrm{max}/h_c$, for one minute at 50 Hz")


def _literal_factors(axes: Axes, table: Table, claims: Claims) -> None:
    bars = {
        "sources, by Eqs. IV.19–20 as printed": claims.get("slip_measure", {}).get("value"),
        "energy, by Eqs. IV.15–18 as printed": claims.get("slip_time_dilation", {}).get("value"),
        "with the factors of §IV A": 1.0,
    }
    _bars(axes, bars, "{:.2g}".format)
    axes.set_xlabel("ratio to the complete equations")


def _source_numbers(axes: Axes, table: Table, claims: Claims) -> None:
    full, toy = claims["total_sources"], claims["toy_total_sources"]
    bars = {
        "full model, the paper": full["paper_value"],
        "ours, formed by the retarded time": full["changed_value"],
        "ours, formed by today": full["value"],
        "simplified model, the paper": toy["paper_value"],
        "ours": toy["value"],
    }
    _bars(axes, {label: value and value / 1e18 for label, value in bars.items()}, "{:.3g}".format)
    axes.set_xlabel("$N_0\\,/\\,10^{18}$")


PANELS = {
    "lensed_tail": _lensed_tail,
    "lensing_exponent": _lensing_exponent,
    "neighbouring_modes": _neighbouring_modes,
    "cut_off_formula": _cut_off_formula,
    "noise_curve": _noise_curve,
    "source_numbers": _source_numbers,
    "literal_factors": _literal_factors,
    "late_mergers": _late_mergers,
}


def _fill(axes: Axes, name: str, table: Table, notes: Mapping[str, Any]) -> None:
    own = {column.removeprefix(f"{name}: "): values for column, values in table.items()}
    PANELS[name](axes, own, notes["claims"])


@style.styled
def draw_one(name: str, table: Table, notes: Mapping[str, Any]) -> Figure:
    figure = style.new_figure(style.COLUMN, 1.85)
    _fill(figure.subplots(), name, table, notes)
    return figure


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    """The findings that this run made, numbered by their rank."""
    figure = style.new_figure(1.4 * style.PAGE, 6.4)
    panels = iter(figure.subplots(3, 3).flat)
    for rank, name in enumerate(notes["findings"], 1):
        if name in PANELS:
            _fill(axes := next(panels), name, table, notes)
            axes.set_title(f"{rank}. {PICTURES[name].title}", loc="left", weight="bold")
    for axes in panels:
        axes.set_axis_off()
    return figure
