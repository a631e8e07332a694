"""The corner plot of a fit, and the fitted spectrum over its data."""

import numpy as np
from matplotlib.figure import Figure

from gwbdist.plots import style
from gwbdist.studies.fit import Fit

_SHOWN_UNIVERSES = 5
#: By the last part of a key: its name on an axis, and its unit.
_NAMES = {
    "rate": ("rate", "Gpc$^{-3}$ yr$^{-1}$"),
    "cutoff_mass": ("cutoff mass", r"$M_\odot$"),
    "frequency": ("frequency", "Hz"),
}


def _label(key: str, logarithmic: bool) -> str:
    *groups, last = key.removeprefix("population.").removeprefix("components.").split(".")
    name, unit = _NAMES.get(last, (style.literal(last), ""))
    name = " ".join([*map(style.literal, groups), name])
    if logarithmic:
        return rf"$\log_{{10}}$({name}{unit and f' / {unit}'})"
    return f"{name} [{unit}]" if unit else name


@style.styled
def draw_corner(fit: Fit) -> Figure:
    """The contours hold 68% and 95% of the draws, and the dashes mark each key's 5%, 50% and 95% points."""
    from corner import corner

    logs = [prior.kind == "loguniform" for prior in fit.priors.values()]
    values = np.where(logs, np.log10(np.where(logs, fit.draws.values, 1.0)), fit.draws.values)
    side = max(style.COLUMN, 1.7 * len(logs) + 0.8)
    figure = Figure(figsize=(side, side))
    corner(
        values,
        fig=figure,
        labels=[_label(key, log) for key, log in zip(fit.priors, logs, strict=True)],
        color=style.BLUE,
        bins=20,
        levels=(0.68, 0.95),
        quantiles=(0.05, 0.5, 0.95),
        plot_density=False,
        fill_contours=True,
        quiet=True,
    )
    for axes in figure.axes:
        for axis in (axes.xaxis, axes.yaxis):  # corner's own places suit only its own font size
            axis.set_label_coords(
                *((0.5, -0.4 * len(logs) / side) if axis is axes.xaxis else (-0.4 * len(logs) / side, 0.5))
            )
    figure.subplots_adjust(left=0.65 / side, bottom=0.65 / side, right=1 - 0.1 / side, top=1 - 0.3 / side)
    figure.suptitle(_title(fit), y=1 - 0.08 / side, fontsize=8)
    return figure


def _title(fit: Fit) -> str:
    notes = [style.literal(f"{fit.config.scenario} fitted to {getattr(fit.data, 'label', fit.data.name)}")]
    if fit.universes is not None:
        notes.append(f"ρ: {fit.config.convention}" + ", mean only" * fit.config.mean_only)
    return "; ".join(notes + ["NOT CONVERGED"] * (not fit.draws.convergence.passed))


@style.styled
def draw_spectrum(fit: Fit) -> Figure:
    """The data, the posterior of the mean spectrum and, for a pulsar array, the universes that the fit predicts."""
    figure = style.new_figure(style.PAGE * 0.7, 3.7)
    axes, f = fit.data.plot(figure.subplots()), fit.frequencies
    limits = {"ylim": axes.get_ylim()} | ({"xlim": axes.get_xlim()} if fit.universes is None else {})
    low, median, high = np.quantile(fit.means, [0.05, 0.5, 0.95], axis=0)
    if fit.universes is None:
        axes.fill_between(f, low, high, color=style.VERMILION, alpha=0.3, linewidth=0, label="Fitted spectrum, 90%")
    else:
        least, most = np.quantile(fit.universes, [0.05, 0.95], axis=0)
        axes.fill_between(f, least, most, color=style.SKY, alpha=0.35, linewidth=0, label="90% of fitted universes")
        lines = axes.plot(
            f, fit.universes[:_SHOWN_UNIVERSES].T, color=style.BLUE, linewidth=0.5, marker=".", markersize=2
        )
        lines[0].set_label(f"{len(lines)} of those universes")
        limits["ylim"] = (min(limits["ylim"][0], least[least > 0].min(initial=1.0)), max(limits["ylim"][1], most.max()))
    axes.plot(f, median, color=style.VERMILION, linestyle="--", label="Mean spectrum, posterior median")
    axes.set(title=_title(fit), **limits)
    figure.legend(loc="outside lower center", ncols=2)
    return figure
