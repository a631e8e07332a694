"""Fig. 8: the histogram of SNRs. It comes from the fit to the catalogue, not from a background."""

from collections.abc import Mapping
from typing import Any

from gwbdist.arrays import Table
from gwbdist.inputs.catalog.fit import histogram_table

_COLUMNS = {
    "snr": "SNR [1]",
    "snr_low": "bin start [1]",
    "snr_high": "bin end [1]",
    "count": "events [1]",
    "count_error": "Poisson error [1]",
    "free_fit": "free fit [1]",
    "euclidean_fit": "fit with exponent -4 [1]",
}


def from_fit(fit: Mapping[str, Any]) -> Table:
    return {_COLUMNS[name]: column for name, column in histogram_table(fit).items()}
