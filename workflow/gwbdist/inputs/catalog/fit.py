"""The paper's test of the rho^-4 law on the SNRs of detected events (Figure 8)."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gwbdist.errors import InputError
from gwbdist.inputs.catalog import powerlaw
from gwbdist.inputs.catalog.events import EventList
from gwbdist.inputs.catalog.powerlaw import EUCLIDEAN_EXPONENT

MIN_EVENTS = 5
#: With fewer bins, Student's t is at least 4.3 and the binned interval says little.
_FEW_BINS = 5


def fit_sample(events: EventList, threshold: float) -> NDArray[np.float64]:
    """The SNRs at or above `threshold`, in rising order, if there are enough to fit."""
    snr = events.above(threshold)
    if len(snr) < MIN_EVENTS:
        raise InputError(
            f"{events.source}: too few events to fit: {len(snr)} of {len(events)} have SNR >= {threshold:g}, "
            f"and at least {MIN_EVENTS} are needed"
        )
    if snr[-1] - snr[0] < 1e-6 * snr[0]:
        raise InputError(f"{events.source}: every event above the threshold has SNR {snr[0]:g}, so no slope can be fit")
    return snr


def snr_fit(events: EventList, threshold: float = 12.0) -> dict[str, Any]:
    """The binned and the unbinned power-law fits to the SNRs at or above `threshold`, ready for JSON.

    The fitted count in a bin centred on rho is `normalisation * (rho / threshold) ** exponent`, or
    `euclidean_normalisation * (rho / threshold) ** -4`. `half_width_95` is None if there are only two bins.
    """
    snr = fit_sample(events, threshold)
    counts, edges = powerlaw.fullest_histogram(snr)
    centres = (edges[:-1] + edges[1:]) / 2 / threshold
    weights = counts.astype(float)
    line = powerlaw.log_line(centres, counts, weights)
    if line.intercept > np.log(np.finfo(float).max):
        raise InputError(f"{events.source}: the SNRs, {snr[0]:g} to {snr[-1]:g}, span too narrow a range to fit")
    euclidean_intercept = np.average(np.log(counts) - EUCLIDEAN_EXPONENT * np.log(centres), weights=weights)
    unbinned = powerlaw.unbinned(snr, threshold)
    ks_statistic, ks_p_value = powerlaw.euclidean_ks(snr, threshold)

    notes = list(events.notes)
    if len(counts) < _FEW_BINS:
        notes.append(f"The paper's binning rule leaves only {len(counts)} bins; rely on the unbinned fit.")
    return {
        "n_events": len(snr),
        "n_bins": len(counts),
        "exponent": line.exponent,
        "half_width_95": line.half_width_95,
        "unbinned_exponent": unbinned.exponent,
        "unbinned_interval_95": [unbinned.low_95, unbinned.high_95],
        "ks_statistic": ks_statistic,
        "ks_p_value": ks_p_value,
        "threshold": float(threshold),
        "n_rows": len(events) + sum(events.dropped.values()),
        "n_confident": len(events),
        "n_below_threshold": len(events) - len(snr),
        "dropped": dict(events.dropped),
        "bin_edges": edges.tolist(),
        "counts": counts.tolist(),
        "normalisation": float(np.exp(line.intercept)),
        "euclidean_normalisation": float(np.exp(euclidean_intercept)),
        "other_weightings": {
            "log_unweighted": powerlaw.log_line(centres, counts, np.ones_like(weights)).exponent,
            "log_weights_counts_squared": powerlaw.log_line(centres, counts, weights**2).exponent,
            "linear_unweighted": powerlaw.count_fit(centres, counts, np.ones_like(weights), line),
            "linear_weights_counts": powerlaw.count_fit(centres, counts, weights, line),
            "linear_weights_inverse_counts": powerlaw.count_fit(centres, counts, 1 / weights, line),
        },
        "notes": notes,
        "read": [events.reading.as_dict()] if events.reading else [],
    }


def histogram_table(fit: Mapping[str, Any]) -> dict[str, NDArray[Any]]:
    """Figure 8 from the result of `snr_fit`, a row for each bin. Both fits are straight lines on log axes."""
    edges, counts = np.array(fit["bin_edges"]), np.array(fit["counts"])
    centres = (edges[:-1] + edges[1:]) / 2
    scaled = centres / fit["threshold"]
    return {
        "snr": centres,
        "snr_low": edges[:-1],
        "snr_high": edges[1:],
        "count": counts,
        "count_error": np.sqrt(counts),
        "free_fit": fit["normalisation"] * scaled ** fit["exponent"],
        "euclidean_fit": fit["euclidean_normalisation"] * scaled**EUCLIDEAN_EXPONENT,
    }
