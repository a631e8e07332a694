"""The SNR test on a newer catalogue. Nothing here bins, so a single very loud event does not spoil it."""

from datetime import datetime
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from gwbdist.inputs.catalog import powerlaw
from gwbdist.inputs.catalog.events import EventList, read_events
from gwbdist.inputs.catalog.fit import MIN_EVENTS, fit_sample, snr_fit
from gwbdist.inputs.catalog.names import date, identity
from gwbdist.inputs.catalog.powerlaw import EUCLIDEAN_EXPONENT
from gwbdist.inputs.manifest import BUNDLED_EVENTS

Columns = dict[str, NDArray[Any]]

#: The scan starts where the searches are far from complete, so that the turn-over can be seen.
LOWEST_THRESHOLD = 8.0
THRESHOLD_STEP = 0.5
MAX_THRESHOLDS = 200
#: GWOSC rounds SNRs to 0.1, so a smaller difference is no change.
_ROUNDING = 0.05


def cumulative_table(events: EventList, threshold: float = 12.0) -> Columns:
    """The number of events at or above each observed SNR, beside the rho^-3 law and the unbinned fit.

    Both laws are scaled to the number at the threshold. The band holds the count at a given SNR with at least 95%
    probability under rho^-3; it is pointwise, and is not a test.
    """
    from scipy.stats import binom

    snr = fit_sample(events, threshold)
    values, first = np.unique(snr, return_index=True)
    share = (values / threshold) ** (EUCLIDEAN_EXPONENT + 1)
    return {
        "snr": values,
        "count_above": len(snr) - first,
        "euclidean": len(snr) * share,
        "euclidean_low_95": binom.ppf(0.025, len(snr), share),
        "euclidean_high_95": binom.ppf(0.975, len(snr), share),
        "unbinned_fit": len(snr) * (values / threshold) ** (powerlaw.unbinned(snr, threshold).exponent + 1),
    }


def threshold_table(events: EventList, threshold: float = 12.0) -> Columns:
    """The unbinned exponent, its 95% interval and the KS p-value against -4, as the threshold moves."""
    fit_sample(events, threshold)
    lowest = events.complete_above or max(LOWEST_THRESHOLD, float(events.snr.min()))
    grid = THRESHOLD_STEP * (np.ceil(lowest / THRESHOLD_STEP) + np.arange(MAX_THRESHOLDS))
    rows = []
    for cut in np.union1d(grid, [threshold]):
        snr = events.above(cut)
        if len(snr) >= MIN_EVENTS and snr[-1] > cut:
            rows.append((cut, len(snr), *powerlaw.unbinned(snr, cut), powerlaw.euclidean_ks(snr, cut)[1]))
    titles = ("threshold", "n_events", "exponent", "exponent_low_95", "exponent_high_95", "ks_p_value")
    return {title: np.array(column) for title, column in zip(titles, zip(*rows, strict=True), strict=True)}


def changes_table(events: EventList, paper: EventList | None = None) -> Columns:
    """Each of the paper's events with its SNR then and now. `status` is unchanged, changed or missing (SNR NaN)."""
    paper = paper or read_events(BUNDLED_EVENTS)
    current = dict(zip(map(identity, events.names), events.snr, strict=True))
    now = np.array([current.get(identity(name), np.nan) for name in paper.names])
    status = np.select([np.isnan(now), np.abs(now - paper.snr) > _ROUNDING], ["missing", "changed"], "unchanged")
    return {"name": np.array(paper.names), "paper_snr": paper.snr, "current_snr": now, "status": status}


def latest_summary(events: EventList, threshold: float = 12.0, paper: EventList | None = None) -> dict[str, Any]:
    """All that `snr_fit` gives, with an exact test of the exponent -4 and the changes since the paper; for JSON."""
    summary = snr_fit(events, threshold)
    snr = events.above(threshold)
    below = special.gammainc(len(snr), -(EUCLIDEAN_EXPONENT + 1) * np.log(snr / threshold).sum())
    low, high = summary["unbinned_interval_95"]
    changes = changes_table(events, paper)
    changed = changes["status"] == "changed"
    return summary | {
        "exponent_p_value": float(2 * min(below, 1 - below)),
        "euclidean_within_interval": low <= EUCLIDEAN_EXPONENT <= high,
        "loudest": {"name": events.names[int(events.snr.argmax())], "snr": float(snr[-1])},
        "n_paper_events": len(changed),
        "changed": [
            {key: changes[key][row].item() for key in ("name", "paper_snr", "current_snr")}
            for row in np.flatnonzero(changed)
        ],
        "missing": changes["name"][changes["status"] == "missing"].tolist(),
    }


def vintage(events: EventList, fetched: datetime | None) -> dict[str, Any]:
    """How old a list is: when it was fetched, if it was, its newest event, and both as a line of text; for JSON."""
    newest = max(events.names, key=lambda name: (date(name) or 0, name))
    origin = f"Catalogue fetched on {fetched:%Y-%m-%d}" if fetched else "Saved catalogue"
    return {
        "fetched": fetched and fetched.isoformat(),
        "newest_event": newest if date(newest) else None,
        "vintage": f"{origin}; its newest event is {newest}" if date(newest) else f"{origin}; its events have no dates",
    }
