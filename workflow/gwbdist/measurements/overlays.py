"""What a spectrum is set beside: the LVK's upper limit, and a user's sensitivity curve."""

from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.errors import InputError
from gwbdist.inputs.spectra import read_spectrum

#: The LVK's 95% upper limit after O4a on a spectrum ∝ f^(2/3), and its frequency in Hz (arXiv:2508.20721).
O4A_LIMIT, LIMIT_FREQUENCY = 2.0e-9, 25.0
#: The least value of a curve in Ω_gw lies in this range. That of a strain noise curve lies below it.
_PLAUSIBLE = (1e-19, 1e3)


def o4a_limit(low: float, high: float) -> tuple[Array, Array] | None:
    """Three frequencies in Hz about the limit's, and its power law there; None if it is not from `low` to `high`."""
    f = LIMIT_FREQUENCY * np.array([0.7, 1.0, 1 / 0.7])
    return (f, O4A_LIMIT * (f / LIMIT_FREQUENCY) ** (2 / 3)) if low <= LIMIT_FREQUENCY <= high else None


def read_sensitivity(
    source: Any, column: int | str | None = None, keys: str = "posterior.sensitivity_"
) -> tuple[Array, Array]:
    """Frequencies in Hz and Ω_gw, from a table in any container. Messages put `keys` before the word "column"."""
    try:
        curve = read_spectrum(source, column=column, what="Omega_gw", keys="<keys>")
    except InputError as error:
        raise InputError(str(error).replace("<keys>.", keys)) from None
    if not _PLAUSIBLE[0] <= (least := curve.values.min()) <= _PLAUSIBLE[1]:
        raise InputError(
            f"{curve.reading.source}: the least value of column {curve.column} is {least:.3g}, which is not a "
            "sensitivity in Omega_gw. A strain noise curve belongs in --detector"
        )
    curve.reading.content = "a sensitivity curve"
    curve.reading.assumptions.append("The values are Omega_gw itself, with no factor of h².")
    curve.reading.report()
    return curve.frequency, curve.values
