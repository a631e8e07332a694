"""Fourier modes of simulated strain against the prediction, and where the stationary-phase window fails."""

import numpy as np
from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(curves: Table, checks: Table) -> Figure:
    figure = style.new_figure(style.PAGE, 3.1)
    left, right = figure.subplots(1, 2)
    values = dict(zip(checks["check"], checks["value"], strict=True))
    cases = [name.partition(":")[0] for name in curves if name.endswith(": h [Hz^-1/2]")]
    for k, case in enumerate(cases):
        h, sweep = curves[f"{case}: h [Hz^-1/2]"], values[f"{case}: least T^2 df/dt"]
        left.plot(h, curves[f"{case}: predicted share above h [1]"], **style.line(k))
        label = rf"$T$ = {case.partition(', ')[2]}, $T^2\dot f \geq {float(f'{sweep:.2g}'):g}$"
        dots = {"markersize": 3, "markeredgewidth": 0.6, "markerfacecolor": "none", "color": style.COLOURS[k]}
        left.plot(h, curves[f"{case}: simulated share above h [1]"], "osv"[k], label=label, **dots)
    left.set(xscale="log", yscale="log", xlabel=r"$h$ [Hz$^{-1/2}$]", ylabel="share of the modes above $h$")
    left.set_title("Neutron-star binaries at 50 Hz")
    left.legend(loc="lower left", title="points: FFT; lines: library", title_fontsize=7, alignment="left")

    sweep = curves["scan: T^2 df/dt [1]"]
    errors = {
        "tail coefficient $K$, relative": np.abs(curves["scan: tail coefficient over the prediction [1]"] - 1),
        "cdf, largest absolute": curves["scan: largest error of the cdf [1]"],
        "power, relative": np.abs(curves["scan: power over the prediction [1]"] - 1),
    }
    for k, (label, error) in enumerate(errors.items()):
        right.plot(sweep, error, marker="osv"[k], markersize=3, label=label, **style.line(k))
    noise = curves["scan: sampling limit of that error [1]"]
    right.plot(sweep, noise, ":", color=style.VERMILION, linewidth=0.8, label="cdf: 99.9% sampling limit")
    limit = curves["scan: T^2 df/dt below which the library warns [1]"][0]
    right.set(xscale="log", yscale="log", xlabel=r"$T^2\,\mathrm{d}f/\mathrm{d}t$", ylabel="error of the prediction")
    right.set_xlim(right.get_xlim())
    right.axvspan(right.get_xlim()[0], limit, color="#EDEDED", zorder=0, label="the library warns")
    right.set(ylim=(None, 8), title="Chirps of one redshifted mass")
    right.legend(loc="upper right")
    return figure
