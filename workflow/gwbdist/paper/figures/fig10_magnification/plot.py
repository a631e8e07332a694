"""Fig. 10: the magnification density."""

from typing import Any

from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots import style


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    figure = style.new_figure(style.COLUMN, 2.9)
    axes = figure.subplots()
    mu = table["mu [1]"]
    for k, (z, mean) in enumerate(zip(notes["redshifts"], notes["mean_magnification"], strict=True)):
        axes.plot(
            mu,
            table[f"mu phi at z = {z:g} [1]"],
            label=rf"$z = {z:g}$, $\langle\mu\rangle = {mean:.3f}$",
            **style.line(k),
        )
    style.log_axes(axes, mu, table[f"mu phi at z = {notes['redshifts'][0]:g} [1]"], decades=8)
    axes.set(xlabel=r"magnification $\mu$", ylabel=r"$\mu\,\phi(\mu|z)$", xlim=(mu[0], mu[-1]))
    axes.set_xticks([0.5, 1, 2, 4, 8], ["0.5", "1", "2", "4", "8"])
    axes.set_xticks([], minor=True)
    axes.legend(loc="upper right")
    return figure
