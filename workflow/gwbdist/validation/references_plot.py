"""The library against LALSuite, mpmath and Phinney's formula."""

import re

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style

_DOTS = {"linestyle": "none", "markersize": 3, "markeredgewidth": 0.6, "markerfacecolor": "none"}


def _cases(curves: Table, part: str) -> list[str]:
    return list(dict.fromkeys(found[1] for name in curves if (found := re.match(f"{part}, (.*): ", name))))


def _amplitudes(axes: Axes, curves: Table) -> None:
    for k, case in enumerate(_cases(curves, "amplitude")):
        f, theirs, ours = (
            curves[f"amplitude, {case}: {name}"] for name in ("frequency [Hz]", "LALSuite [1/Hz]", "library [1/Hz]")
        )
        axes.loglog(f, ours, label=rf"{case} $M_\odot$", **style.line(k))
        axes.loglog(f[::7], theirs[::7], marker="o", color=style.COLOURS[k], **_DOTS)
    axes.set(xlabel="$f$ [Hz]", ylabel=r"$|\tilde h|$ at 1 Gpc [Hz$^{-1}$]", title="Amplitude (points: IMRPhenomA)")
    axes.legend(loc="lower left")


def _antenna(axes: Axes, curves: Table) -> None:
    q = curves["antenna: |Q| [1]"]
    for k, case in enumerate(_cases(curves, "antenna")):
        difference = curves[f"antenna, {case}: library cdf [1]"] - curves[f"antenna, {case}: LALSuite cdf [1]"]
        axes.plot(q, 1e3 * difference, label=case, **style.line(k))
    axes.set(xlabel="$|Q|$", ylabel=r"cdf: library $-$ LALSuite [$10^{-3}$]", title="Antenna factor")
    axes.margins(x=0, y=0.35)
    axes.legend(loc="upper center", ncols=2, columnspacing=1)


def _snr(axes: Axes, curves: Table) -> None:
    for k, case in enumerate(name for name in _cases(curves, "SNR") if "IV.24" not in name):
        ratio = curves[f"SNR, {case}: library over LALSuite [1]"]
        axes.semilogx(curves["SNR: total mass [solar masses]"], 100 * (ratio - 1), label=case, **style.line(k))
    axes.set(xlabel=r"total mass [$M_\odot$]", ylabel="library over LALSuite $-$ 1 [%]", title="SNR in A+")
    axes.legend(loc="best")


def _transform(density: Axes, error: Axes, curves: Table) -> None:
    for k, case in enumerate(_cases(curves, "transform")):
        x = curves[f"transform, {case}: h over the rms [1]"]
        density.loglog(x, curves[f"transform, {case}: library P [1]"], label=case, **style.line(k))
        density.loglog(x, curves[f"transform, {case}: mpmath P [1]"], marker="o", color=style.COLOURS[k], **_DOTS)
        error.loglog(x, curves[f"transform, {case}: relative error [1]"], label=case, **style.line(k))
    density.set(xlabel="$h$ over its rms", ylabel="$P(h)$, in the sources' unit", title="Transform (points: mpmath)")
    density.legend(loc="lower left")
    error.set(xlabel="$h$ over its rms", ylabel="relative error of $P(h)$", title="Transform against mpmath")
    error.legend(loc="upper left")


def _phinney(axes: Axes, curves: Table) -> None:
    for k, case in enumerate(_cases(curves, "Phinney")):
        ratio = curves[f"Phinney, {case}: library over it [1]"]
        axes.semilogx(curves["Phinney: frequency [Hz]"], 100 * (ratio - 1), label=case, **style.line(k))
    axes.set(xlabel="$f$ [Hz]", ylabel="library over Phinney $-$ 1 [%]", title=r"$\Omega_\mathrm{gw}$")
    axes.legend(loc="best")


@style.styled
def draw(curves: Table, checks: Table) -> Figure:
    figure = style.new_figure(style.PAGE, 4.8)
    panels = figure.subplots(2, 3).ravel()
    _amplitudes(panels[0], curves)
    _antenna(panels[1], curves)
    _snr(panels[2], curves)
    _transform(panels[3], panels[4], curves)
    _phinney(panels[5], curves)
    return figure
