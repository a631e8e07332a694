"""The plots of `gwbdist pdf`, `gwbdist omega` and `gwbdist detect`."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gwbdist.arrays import Array, Table
from gwbdist.constants import YEAR
from gwbdist.plots import style
from gwbdist.plots.density import AMPLITUDE, draw_density
from gwbdist.plots.spectrum import draw_spectrum

#: Frequencies in Hz, and the values at them.
Curve = tuple[Array, Array]
#: The lower and the upper quantile of each shaded range, and its opacity.
_RANGES = {"95% range": ("2.5%", "97.5%", 0.18), "90% band": ("5%", "95%", 0.25), "68% range": ("16%", "84%", 0.38)}
#: A smaller weight at h = 0 is not drawn.
_VISIBLE = 1e-4
_LINE_HEIGHT = 0.13
_TIME_UNITS = (("yr", YEAR), ("day", 86400.0), ("h", 3600.0), ("min", 60.0))


def duration_label(seconds: float) -> str:
    """A duration to three digits, in the unit that suits it."""
    name, size = next((unit for unit in _TIME_UNITS if seconds >= unit[1]), ("s", 1.0))
    number = f"{seconds / size:.3g}"
    return f"{number} {name}" + "s" * (name == "day" and number != "1")


def _titled(title: str, details: Sequence[str], height: float, columns: int = 1) -> Figure:
    """A figure that is `height` inches high below its heading, and one or two of a journal's columns wide."""
    lines, room = [""], 56 * columns
    for detail in filter(None, details):
        joined = f"{lines[-1]}; {detail}" if lines[-1] else detail
        lines[-1:] = [joined] if len(joined) <= room else [*filter(None, lines[-1:]), *textwrap.wrap(detail, room)]
    lines = [*textwrap.wrap(title, 48 * columns), *filter(None, lines)]
    figure = style.new_figure(style.COLUMN * columns, height + _LINE_HEIGHT * len(lines))
    figure.suptitle("\n".join(map(style.literal, lines)), fontsize=7.5)
    return figure


def _draw_atom(axes: Axes, weight: float) -> None:
    axes.bar([0], [weight], width=0.5, color=style.BLUE)
    digits = max(0, int(-np.log10(max(min(weight, 1 - weight), _VISIBLE) * 100) + 1))
    axes.text(0, weight + 0.01, f"{weight:.{digits}%}", ha="center", va="bottom", fontsize=7)
    axes.set(xlim=(-0.6, 0.6), ylim=(0, 1.08), yticks=[0, 0.5, 1], ylabel="weight at $h = 0$")
    axes.set_xticks([0], ["0"])
    axes.tick_params(top=False, right=False)


@style.styled
def draw_pdf(
    table: Table, title: str, threshold: float | None, details: Sequence[str] = (), tolerance: float = np.inf
) -> Figure:
    """`details` go below the title. Rows whose relative error is above `tolerance` are circled."""
    figure, weight = _titled(title, details, 2.8), float(table.get("weight at h = 0 [1]", [0.0])[0])
    if weight >= _VISIBLE:
        left, axes = figure.subplots(1, 2, width_ratios=[1, 6])
        _draw_atom(left, weight)
    else:
        axes = figure.subplots()
    h, exact = table["h [Hz^-1/2]"], table["P [Hz^1/2]"]
    # The bar has the weight at zero. The rest of what lies off the axis is written beside the curve.
    below = 1 - float(table.get("probability above h [1]", [1.0])[0]) - weight
    label = "exact" if threshold is None else f"exact, SNR < {threshold:g}"
    draw_density(axes, h, exact, AMPLITUDE, below, label=label, **style.line(0))
    axes.plot(h, table["Rayleigh P [Hz^1/2]"], label="Rayleigh, of equal power", **style.line(1))
    if (inexact := table.get("relative error of P [1]", np.zeros(h.size)) > tolerance).any():
        label = f"error above {100 * tolerance:g}%"
        axes.plot(h[inexact], exact[inexact], "o", color=style.BLACK, ms=3.5, mfc="none", mew=0.6, label=label)
    style.log_axes(axes, h, exact)
    figure.legend(loc="outside lower center", ncols=2, columnspacing=1)
    return figure


def _draw_curves(axes: Axes, f: Array, curves: dict[str, Array], quantity: str = "Omega_gw") -> None:
    lines = dict(curves)
    for label, (low, high, opacity) in _RANGES.items():
        if low in lines:
            axes.fill_between(f, lines.pop(low), lines.pop(high), color=style.BLUE, alpha=opacity, lw=0, label=label)
    for k, name in enumerate(sorted(lines, key=lambda name: name != "median")):
        label = style.literal(textwrap.shorten(name, 70, placeholder="…"))
        draw_spectrum(axes, f, lines[name], quantity, label=label, **style.line(k))


def _value_range(curves: dict[str, Array], overlays: Sequence[Array], is_strain: bool) -> tuple[float, float]:
    """From well below the lowest of the curves' peaks, or all of a curve that varies less, to above the highest."""
    shown = [curve[curve > 0] for curve in curves.values() if curve.any()]
    low = max(min(y.max() for y in shown) / (3000 if is_strain else 300), min(y.min() for y in shown) / 1.5)
    high = max(y.max() for y in shown)
    return min([low, *(y.min() / 3 for y in overlays)]), max([2 * high, *(5 * y.min() for y in overlays)])


@style.styled
def draw_omega(
    table: Table,
    title: str,
    details: Sequence[str] = (),
    limit: Curve | None = None,
    sensitivity: Curve | None = None,
    sensitivity_name: str = "",
) -> Figure:
    """The columns are frequencies, and then `QUANTITY, NAME [1]`. Those named after quantiles are shaded."""
    (_, f), *columns = table.items()
    quantity = columns[0][0].partition(", ")[0]
    curves = {column.removeprefix(f"{quantity}, ").removesuffix(" [1]"): values for column, values in columns}
    across = 2 if max(map(len, [*curves, sensitivity_name])) < 26 else 1
    figure = _titled(title, details, 2.7 + _LINE_HEIGHT * (len(curves) + 1) / across)
    axes, overlays = figure.subplots(), []
    _draw_curves(axes, f, curves, quantity if quantity == "h_c" else "Omega_gw")
    envelope = np.max(list(curves.values()), axis=0)
    if limit is not None:
        axes.plot(*limit, color=style.BLACK, label="O4a limit", marker="v", markevery=[1], markersize=4)
        overlays.append(limit[1])
    if sensitivity is not None:
        name = style.literal(sensitivity_name[:50] or "sensitivity")
        axes.plot(*sensitivity, color=style.GREY, linestyle=style.DASHES[5], label=name)
        reached = f[(envelope > 0) & (f >= sensitivity[0][0]) & (f <= sensitivity[0][-1])]
        overlays += [np.interp(reached, *sensitivity)] if reached.size else []
    style.log_axes(axes, f, envelope)
    if envelope.any():
        axes.set_ylim(*_value_range(curves, overlays, quantity == "h_c"))
    figure.legend(loc="outside lower center", ncols=across)
    return figure


@style.styled
def draw_detection(
    f: Array, spectra: dict[str, Array], sensitivity: Any, estimator: Any, title: str, details: Sequence[str] = ()
) -> Figure:
    """Ω_gw against a `SensitivityCurve`, and an `EstimatorDistribution` beside the Gaussian."""
    figure = _titled(title, details, 3.0 + _LINE_HEIGHT * len(spectra) / 2, columns=2)
    left, right = figure.subplots(1, 2)
    _draw_curves(left, f, spectra)
    sensitivity.plot(left, color=style.GREY, linewidth=1.8)
    style.log_axes(left, f, spectra["total"])
    if spectra["total"].any():
        left.set_ylim(*_value_range(spectra, [sensitivity.omega], False))
    estimator.plot(right, gaussian=True, **style.line(0))
    for axes in (left, right):
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=2, columnspacing=1)
    return figure
