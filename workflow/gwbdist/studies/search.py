"""What a cross-correlation search would measure in each built-in network, and whether its Gaussian error is right."""

from collections.abc import Sequence
from typing import Any

from gwbdist.arrays import Table
from gwbdist.background import Background
from gwbdist.config.detector import NETWORKS
from gwbdist.constants import YEAR
from gwbdist.inputs.storage import columns
from gwbdist.studies.observing import observed_by

DURATION, INDEX, DETECTION_SNR, CONFIDENCE = YEAR, 2 / 3, 3.0, 0.95
#: The component that gets rows of its own, where a scenario has it beside others.
BLACK_HOLES = "bbh"


def _row(background: Background, threshold: float | None) -> dict[str, float | None]:
    y = background.cross_correlation(DURATION, threshold, INDEX)
    low, high = background.cross_correlation(DURATION, threshold, INDEX, noise=False).interval(0.68)
    shift = None if threshold is None else background.search_mean(threshold, INDEX, fit_errors=True) - y.mean()
    return {
        "SNR threshold [1]": threshold,
        "mean [1]": y.mean(),
        "sigma [1]": y.sigma,
        "time to detection [yr]": background.time_to_detection(DETECTION_SNR, threshold, INDEX) / YEAR,
        "relative scatter [1]": (high - low) / 2 / y.mean() if y.mean() else None,
        "coverage of the Gaussian [1]": float(y.gaussian_coverage(CONFIDENCE)),
        "shift by fit errors [1]": shift,
    }


def compute(background: Background, networks: Sequence[str] = tuple(NETWORKS)) -> tuple[Table, dict[str, Any]]:
    """A row for each network, without subtraction and at the scenario's SNR threshold; the same for its black holes.

    The mean and σ are those of the estimator after `DURATION`. The scatter is half of the central 68% without noise,
    over the mean. The coverage is how often the Gaussian's interval of `CONFIDENCE` holds the estimate.
    """
    rows, bands, scenario = [], {}, background.scenario
    for name in networks:
        sources = {"all": (observed := observed_by(background, name))}
        if BLACK_HOLES in observed.components and len(observed.components) > 1:
            sources[BLACK_HOLES] = observed.components[BLACK_HOLES]
        for label, part in sources.items():
            cuts = (None, scenario.subtraction.snr_threshold)
            rows += [{"sources": label, "network": name, **_row(part, threshold)} for threshold in cuts]
        bands[name] = observed.detector.band
    return columns(rows), {
        "duration_s": DURATION,
        "index": INDEX,
        "detection_snr": DETECTION_SNR,
        "confidence": CONFIDENCE,
        "bands_hz": bands,
        "rule": scenario.subtraction.rule,
        "waveform": scenario.waveform,
    }
