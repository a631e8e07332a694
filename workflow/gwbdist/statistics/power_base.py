"""What the distributions of the total power and of the loudest source's power share."""

from typing import TYPE_CHECKING, Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.statistics.compound import CompoundDistribution
from gwbdist.statistics.inversion import log_rayleigh
from gwbdist.statistics.power_cells import plain
from gwbdist.statistics.term import Kind

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class OfPower(CompoundDistribution):
    """The distribution of a power S, which is zero where there is no source."""

    _dimension, _symbol = 1, "S"

    def _values(self, h: Any) -> Array:
        return plain(h, "power")

    def _log_without_sources(self, kind: Kind, h: Array) -> Array:
        return log_rayleigh(kind, h, 0.0)

    def plot(self, ax: "Axes | None" = None, **style: object) -> "Axes":
        """Draw the density, over all but 1e-4 of the nonzero values at either end.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. The default is pyplot's current Axes.
        **style
            Passed on to ``ax.plot``, as in ``label="mine"``.

        Returns
        -------
        matplotlib.axes.Axes
            For drawing more on.
        """
        from gwbdist.plots.density import draw_density

        x = np.empty(0)
        if self.active_sources:
            # Half of the points go to the body, which may be far narrower than the tail.
            low, body, high = self.isf(self._nonzero_probability * np.array([1 - 1e-4, 0.05, 1e-4]))
            x = np.append(np.geomspace(low, body, 150, endpoint=False), np.geomspace(body, high, 150))
        labels, at_zero = ("Power $S$", "Density $P(S)$"), self.zero_probability
        return draw_density(ax, x, self.pdf(x), labels, at_zero, at_zero, **style)
