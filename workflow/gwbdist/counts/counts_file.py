"""Source counts on disk. `numpy.load` opens the file; the arrays of table k end in `_k`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from gwbdist.counts.tabulation import RatesKey, SourceRates
from gwbdist.inputs.storage import read_arrays, write_arrays
from gwbdist.statistics.lattice import Histogram


def write_rates(path: str | Path, tables: Mapping[RatesKey, SourceRates]) -> None:
    arrays: dict[str, Any] = {
        "frequency_hz": [key.frequency for key in tables],
        "lensing": [key.lensing for key in tables],
        "snr_threshold": [key.snr_threshold or np.nan for key in tables],
        "step": [rates.step for rates in tables.values()],
        "start": [rates.histogram.start for rates in tables.values()],
        "tail_slope": [rates.tail_slope for rates in tables.values()],
    }
    for k, rates in enumerate(tables.values()):
        arrays |= {f"amplitude_per_hz_{k}": rates.amplitude, f"sources_per_s_{k}": rates.histogram.weights}
    write_arrays(path, arrays)


def read_rates(path: str | Path) -> dict[RatesKey, SourceRates]:
    arrays, tables = read_arrays(path), {}
    for k, frequency in enumerate(arrays["frequency_hz"]):
        threshold = float(arrays["snr_threshold"][k])
        key = RatesKey(float(frequency), bool(arrays["lensing"][k]), None if np.isnan(threshold) else threshold)
        histogram = Histogram(int(arrays["start"][k]), arrays[f"sources_per_s_{k}"])
        tables[key] = SourceRates(float(arrays["step"][k]), histogram, int(arrays["tail_slope"][k]))
    return tables
