"""The Ω_gw that one observation holds, bin by bin."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.cli.request import frequency_text, progress
from gwbdist.errors import InputError

QUANTILES = {"median": 0.5, "2.5%": 0.025, "16%": 0.16, "84%": 0.84, "97.5%": 0.975}
_MOST_BINS = 30
#: Unless a range is given, the bins end where the spectrum has fallen to this share of its peak.
_FAINTEST = 1e-3


def bins(
    background: Background, duration: float, low: float, high: float, frequency: float, whole_range: bool
) -> Array:
    """The centres k/T, in Hz, of bins spread evenly in ln f over a range; and last, of the bin nearest `frequency`."""
    if not whole_range and (omega := background.omega_gw(f := np.geomspace(low, high, 200))).any():
        high = f[omega > _FAINTEST * omega.max()][-1]
    first, last = max(np.ceil(low * duration - 1e-6), 1), np.floor(high * duration + 1e-6)
    if last <= first:
        raise InputError(
            f"--duration: {duration:g} s gives bins {1 / duration:.3g} Hz apart, and fewer than two lie from {low:g} "
            f"to {high:g} Hz; lengthen it, or change --range"
        )
    spread = np.unique(np.round(np.geomspace(first, last, _MOST_BINS)))
    return np.append(spread, max(round(frequency * duration), 1)) / duration


@contextmanager
def _each_warning_once() -> Iterator[None]:
    """Of the warnings that differ only in their numbers, give the first."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        yield
    kinds: dict[str, list[warnings.WarningMessage]] = {}
    for warning in caught:
        kinds.setdefault(re.sub(r"[-+\d.e]*\d", "", str(warning.message)), []).append(warning)
    for first, *others in kinds.values():
        more = f" (and {len(others)} more of this kind)" if others else ""
        warnings.warn(f"{first.message}{more}", first.category, stacklevel=3)


def realised(
    background: Background, f: Array, duration: float, lensing: bool, snr_threshold: float | None
) -> dict[str, Array]:
    """The mean and the `QUANTILES` of Ω_gw in the bin at each frequency in Hz."""
    centres, back = np.unique(f, return_inverse=True)
    rows = []
    with _each_warning_once(), progress(centres.size) as begin:
        for centre in centres:
            begin(frequency_text(centre))
            # `by_bin` takes the quick inversion. One bin at a time lets the bar follow slow counts.
            omega = background.omega_distribution([centre], duration, lensing, snr_threshold, by_bin=True)
            rows.append(np.append(omega.mean(), omega.ppf(list(QUANTILES.values()))))
    return dict(zip(["mean", *QUANTILES], np.array(rows)[back].T, strict=True))
