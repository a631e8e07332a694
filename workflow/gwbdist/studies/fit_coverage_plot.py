"""The share of universes that the fit's credible intervals cover, against what the intervals claim."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from scipy.stats import binom

from gwbdist.arrays import Table
from gwbdist.plots import style

_TITLES = {"distribution": "With the distribution over universes", "mean spectrum": "With the mean spectrum alone"}


@style.styled
def draw(table: Table, notes: dict[str, Any]) -> Figure:
    figure, count, claimed = style.new_figure(style.PAGE, 3.3), notes["universes"], np.linspace(0, 1, 201)
    for axes, (model, title) in zip(figure.subplots(1, 2, sharey=True), _TITLES.items(), strict=True):
        low, high = np.array(binom.interval(0.95, count, claimed)) / count
        axes.fill_between(claimed, low, high, color="0.88", linewidth=0, label=f"95% range for {count} universes")
        for index, column in enumerate(name for name in table if name.startswith(f"{model}: ")):
            covered = (table[column] < claimed[:, None]).mean(axis=1)
            axes.plot(claimed, covered, label=column.partition(": ")[2].capitalize(), **style.line(index))
        axes.set(title=title, xlabel="Credibility of the interval", xlim=(0, 1), ylim=(0, 1))
    figure.axes[0].set_ylabel("Share of universes whose truth it holds")
    figure.axes[0].legend(loc="upper left")
    return figure
