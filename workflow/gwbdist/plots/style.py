"""The look that all figures share, and how they are saved."""

import io
import textwrap
import threading
from collections.abc import Callable, Iterable
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator, FuncFormatter, LogFormatterSciNotation, LogLocator, NullLocator

from gwbdist.inputs.atomic import write_bytes

#: Widths of a journal's column and page, in inches.
COLUMN, PAGE = 3.4, 7.0
#: Okabe and Ito's colours, which survive colour blindness. Dashes tell the lines apart in greyscale.
BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"
BLACK, GREY = "#000000", "#777777"
COLOURS = (BLUE, VERMILION, GREEN, PURPLE, BLACK, ORANGE, SKY)
DASHES = ("-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (2, 1)), (0, (8, 2)))

_SETTINGS: dict[Any, Any] = {
    "font.size": 8,
    "axes.titlesize": 8,
    "legend.fontsize": 7,
    "legend.frameon": False,
    "legend.handlelength": 2.6,
    "lines.linewidth": 1.2,
    "axes.linewidth": 0.6,
    "xtick.direction": "in",
    "ytick.direction": "in",
    "xtick.top": True,
    "ytick.right": True,
    "pdf.fonttype": 42,
    "figure.dpi": 200,
}
#: Each unit of frequency, after the least frequency that is given in it.
_HERTZ = ((0.1, 1.0, "Hz"), (1e-4, 1e-3, "mHz"), (1e-6, 1e-6, "µHz"), (0.0, 1e-9, "nHz"))
_DRAWING = threading.RLock()  # matplotlib's settings are global
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def styled(draw: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """For every function that draws: it runs with our matplotlib settings, and the user's are back afterwards."""

    @wraps(draw)
    def in_style(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Result:
        with _DRAWING, matplotlib.rc_context():
            matplotlib.rcdefaults()
            matplotlib.rcParams.update(_SETTINGS)
            return draw(*arguments, **options)

    return in_style


@styled
def new_figure(width: float, height: float) -> Figure:
    """An empty figure of this size in inches. Fill it inside a `styled` function."""
    return Figure(figsize=(width, height), layout="constrained")


def line(index: int) -> dict[str, Any]:
    """The colour and dashes of the index-th curve."""
    return {"color": COLOURS[index % len(COLOURS)], "linestyle": DASHES[index % len(DASHES)]}


def literal(text: str) -> str:
    """A user's text for a label: never read as mathematics, nor hidden from a legend by a leading underscore."""
    escaped = " ".join(str(text).split()).replace("$", r"\$")
    return f" {escaped}" if escaped.startswith("_") else escaped


def scientific(value: float, digits: int = 2) -> str:
    """A number for use between dollar signs."""
    mantissa, exponent = f"{value:.{digits}e}".split("e")
    return rf"{mantissa}\times10^{{{int(exponent)}}}"


def hertz(frequency: float) -> str:
    """A frequency in Hz, as text in the unit that suits it."""
    unit, name = next((unit, name) for least, unit, name in _HERTZ if frequency >= least)
    return f"{frequency / unit:g} {name}"


@styled
def notice(text: str) -> Figure:
    """In the place of a figure that does not apply: the reason."""
    figure = new_figure(COLUMN, 1.2)
    axes = figure.subplots()
    axes.set_axis_off()
    axes.text(0.5, 0.5, textwrap.fill(literal(text).replace("`", ""), 52), ha="center", va="center")
    return figure


def log_axes(axes: Axes, x: Any, y: Any, decades: float | None = None) -> None:
    """Make both axes logarithmic and fit them to a curve, down to `decades` below its peak if that is given."""
    shown = np.isfinite(x) & np.isfinite(y) & (np.asarray(y) > 0)
    if not shown.any():
        axes.set(xticks=[], yticks=[])
        axes.text(0.5, 0.5, "no sources reach this frequency", ha="center", transform=axes.transAxes)
        return
    x, y = x[shown], y[shown]
    low = y.min() if decades is None else y.max() / 10**decades
    top = y.max() * max(2.0, (y.max() / low) ** 0.06)
    axes.set(xscale="log", yscale="log", xlim=(x.min(), x.max()), ylim=(low, top))
    if np.log10(top / low) > 8:
        axes.yaxis.set_minor_locator(NullLocator())
    if np.log10(x.max() / x.min()) > 6:
        axes.xaxis.set_minor_locator(NullLocator())
    else:
        axes.xaxis.set_major_locator(LogLocator(numticks=8))
        axes.xaxis.set_minor_locator(FixedLocator(LogLocator(subs="auto", numticks=99).tick_values(x.min(), x.max())))
    if 1 < np.log10(x.max() / x.min()) < 2:  # where matplotlib would label more ticks than there is room for
        axes.xaxis.set_minor_formatter(FuncFormatter(_only_three))


def _only_three(value: float, _: Any) -> str:
    mantissa, exponent = f"{value:.0e}".split("e")
    return rf"$3\times10^{{{int(exponent)}}}$" * (mantissa == "3")


def strain_label(unit: float) -> str:
    """The label of an axis in x = h/h_c."""
    return rf"$x = h/h_c$, with $h_c = {scientific(unit)}$ Hz$^{{-1/2}}$"


def _has_default_decades(axis: Axis) -> bool:
    low, high = sorted(axis.get_view_interval())
    return isinstance(axis.get_major_formatter(), LogFormatterSciNotation) and high > 20 * low


def _power_of_ten(value: float, _: Any) -> str:
    return "10" + str(round(np.log10(value))).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


@styled
def save(figure: Figure, paths: Iterable[str | Path]) -> None:
    """Write the figure to each path, as its suffix says. The bytes do not depend on the time or the place."""
    for axes in figure.axes:
        for axis in (axes.xaxis, axes.yaxis):
            # Typesetting each power of ten as mathematics would take a third of the time.
            if axis.get_scale() == "log" and _has_default_decades(axis):
                axis.set_major_formatter(_power_of_ten)
    if engine := figure.get_layout_engine():  # once, so that all formats share the layout
        engine.execute(figure)
        figure.set_layout_engine(None)
    for path in map(Path, paths):
        data = io.BytesIO()
        metadata = {"CreationDate": None} if path.suffix == ".pdf" else None
        figure.savefig(data, format=path.suffix[1:], metadata=metadata)
        write_bytes(path, data.getvalue())
