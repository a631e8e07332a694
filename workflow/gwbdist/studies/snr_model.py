"""The SNRs that a population gives in an expanding universe, beside a catalogue's and the Euclidean law."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.stats import kstest

from gwbdist.arrays import Array, Table
from gwbdist.background import Background
from gwbdist.constants import YEAR
from gwbdist.counts.tabulation import SourceRates
from gwbdist.errors import InputError
from gwbdist.inputs.catalog import powerlaw
from gwbdist.inputs.catalog.events import EventList
from gwbdist.inputs.catalog.fit import fit_sample
from gwbdist.studies.detectors import SNR_DETECTORS, SNR_NETWORKS
from gwbdist.studies.latest import cumulative_table, threshold_table
from gwbdist.studies.observing import observed_by

#: Half the interval in ln ρ over which the local exponent is taken.
_HALF_WIDTH = 0.1
#: The catalogue is fitted up to the threshold that leaves this many events. The target `latest` goes further.
LEAST_EVENTS = 15


class SnrDistribution:
    """Mergers by their own SNR ρ, from `Background.snr_rates`."""

    def __init__(self, rates: SourceRates) -> None:
        weights, step, slope = rates.histogram.weights, rates.step, rates.tail_slope
        self._edges = rates.histogram.log_amplitude(step) - step / 2
        self._slope = slope
        beyond = weights[-1] / np.expm1(slope * step) if slope else 0.0
        self._above = np.cumsum(weights[::-1])[::-1] + beyond
        # By parts, Σ ln(ρ/ρ0) over the mergers above ρ0 is the integral of `rate_above` over ln ρ.
        cells = np.append((self._above[1:] + self._above[:-1]) * step / 2, self._above[-1] / (slope or 1 / step))
        self._log_excess = np.cumsum(cells[::-1])[::-1]

    def _at(self, values: Array, snr: Any) -> Array:
        past = np.maximum(np.log(snr) - self._edges[-1], 0.0)
        return np.interp(np.log(snr), self._edges, values) * np.exp(-self._slope * past)

    def rate_above(self, snr: Any) -> Array:
        """Mergers per observer second with at least this SNR."""
        return self._at(self._above, snr)

    def fitted_exponent(self, threshold: Any) -> Array:
        """What the unbinned power-law fit gives for endlessly many events above a threshold: −1 − 1/⟨ln(ρ/ρ0)⟩."""
        return -1 - self.rate_above(threshold) / self._at(self._log_excess, threshold)

    def local_exponent(self, snr: Any) -> Array:
        """d ln p / d ln ρ, which is −4 in Euclidean space."""
        low, middle, high = (self.rate_above(snr * np.exp(k * _HALF_WIDTH)) for k in (-1, 0, 1))
        return np.log((middle - high) / (low - middle)) / _HALF_WIDTH - 1


def compute(
    background: Background,
    events: EventList,
    threshold: float = 12.0,
    detectors: Sequence[str] = (*SNR_DETECTORS, *SNR_NETWORKS),
) -> tuple[Table, dict[str, Any]]:
    """The share of events above each SNR and the exponents, for the catalogue and each curve or network, unlensed."""
    sample = fit_sample(events, threshold)
    counts, fits = cumulative_table(events, threshold), threshold_table(events, threshold)
    snr = np.geomspace(threshold, max(10 * threshold, 1.5 * sample[-1]), 120)
    table = {"SNR [1]": snr, "Euclidean share above [1]": (snr / threshold) ** (powerlaw.EUCLIDEAN_EXPONENT + 1)}
    models = {}
    for name in detectors:
        model = SnrDistribution(observed_by(background, name).snr_rates())
        if not (rate := float(model.rate_above(threshold))):
            raise InputError(f"population: no merger reaches an SNR of {threshold:g} in the band of {name}")
        table |= {
            f"{name} share above [1]": model.rate_above(snr) / rate,
            f"{name} fitted exponent [1]": model.fitted_exponent(snr),
            f"{name} local exponent [1]": model.local_exponent(snr),
        }
        models[name] = {
            "mergers_per_yr": rate * YEAR,
            "local_exponent": model.local_exponent(threshold),
            "fitted_exponent": model.fitted_exponent(threshold),
            "ks_p_value": kstest(1 - model.rate_above(sample) / rate, "uniform").pvalue,
        }
    kept = (fits["threshold"] >= threshold) & (fits["n_events"] >= min(LEAST_EVENTS, sample.size))
    table |= {
        "event SNR [1]": counts["snr"],
        "event share above [1]": counts["count_above"] / sample.size,
        "catalogue threshold [1]": fits["threshold"][kept],
        "catalogue fitted exponent [1]": fits["exponent"][kept],
        "catalogue exponent low 95% [1]": fits["exponent_low_95"][kept],
        "catalogue exponent high 95% [1]": fits["exponent_high_95"][kept],
    }
    fit = powerlaw.unbinned(sample, threshold)
    catalogue = {
        "n_events": sample.size,
        "fitted_exponent": fit.exponent,
        "interval_95": [fit.low_95, fit.high_95],
        "euclidean_ks_p_value": powerlaw.euclidean_ks(sample, threshold)[1],
    }
    return table, {"threshold": threshold, "catalogue": catalogue, "detectors": models}
