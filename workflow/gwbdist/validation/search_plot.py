"""The cdf of estimates from simulated strain, with the library's and the Gaussian; below, the library's error."""

from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style

_X, _TICKS = ": Y over sigma [1]", (-10, 0, 10, 100, 1000)


@style.styled
def draw(curves: Table, checks: Table) -> Figure:
    cases = [name.removesuffix(_X) for name in curves if name.endswith(_X)]
    figure = style.new_figure(style.PAGE, 3.2)
    panels = figure.subplots(2, len(cases), sharex="col", sharey="row", height_ratios=(2, 1), squeeze=False)
    for case, (upper, lower) in zip(cases, panels.T, strict=True):
        x, simulated, predicted, gaussian, error = (
            curves[f"{case}: {name} [1]"]
            for name in ("Y over sigma", "simulated", "predicted", "Gaussian", "standard error")
        )
        upper.plot(x[::3], simulated[::3], "o", markersize=3, mfc="none", color=style.GREY, label="simulated strain")
        upper.plot(x, predicted, label="library", **style.line(0))
        upper.plot(x, gaussian, label="Gaussian", **style.line(1))
        upper.set_xscale("asinh", linear_width=2)
        upper.set_xticks(_TICKS, [str(tick).replace("-", "−") for tick in _TICKS])
        upper.set(xlim=(x[0] - 1, 1.3 * x[-1]), title=case)
        lower.fill_between(x, -2 * error, 2 * error, color=style.GREY, alpha=0.25, lw=0, label="two standard errors")
        lower.plot(x, predicted - simulated, **style.line(0))
        lower.set(xlabel=r"$Y/\sigma$")
    panels[0, 0].set(ylabel="share below")
    panels[1, 0].set(ylabel="library's error")
    handles = [handle for axes in panels[:, 0] for handle in axes.get_legend_handles_labels()[0]]
    figure.legend(handles=handles, loc="outside lower center", ncols=4)
    return figure
