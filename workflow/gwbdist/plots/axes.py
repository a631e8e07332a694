"""What the `plot` methods of all results share. They follow the user's matplotlib settings, and not our style."""

from matplotlib.axes import Axes

#: The label of each measure of a spectrum.
LABELS = {"Omega_gw": r"$\Omega_\mathrm{gw}(f)$", "h_c": "Characteristic strain $h_c(f)$"}
FREQUENCY = "Frequency $f$ [Hz]"


def given_or_current(ax: Axes | None) -> Axes:
    """Without an Axes, results draw on pyplot's current one, so that `plt.show()` and `plt.savefig()` find them."""
    if ax is not None:
        return ax
    from matplotlib import pyplot  # it chooses a backend, which a job never needs

    return pyplot.gca()
