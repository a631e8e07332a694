"""What is left after subtraction: against the SNR threshold, and as a spectrum by component."""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np

from gwbdist.arrays import Table
from gwbdist.background import Background
from gwbdist.constants import YEAR
from gwbdist.errors import InputError, ValidityWarning
from gwbdist.statistics.distribution import ModeDistribution
from gwbdist.statistics.gaussianity import rayleigh_departure, small_departure
from gwbdist.studies.detectors import FORECAST_DETECTORS, FORECAST_NETWORKS
from gwbdist.studies.observing import observed_by

FREQUENCY = 25.0
THRESHOLDS = (4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 22.0, 32.0, 45.0, 65.0, 100.0)
#: An observation in s that is short enough for the body of P(h) to differ visibly from Rayleigh's.
SHORT = 3600.0
#: The window of an analyst's segments, and their durations in s.
WINDOW, SEGMENTS = "hann", (4.0, 60.0, SHORT)
SPECTRUM = np.union1d(np.geomspace(2, 2000, 120), [FREQUENCY])


def excess_kurtosis(modes: ModeDistribution) -> float:
    """⟨h⁴⟩/⟨h²⟩² − 2 = ΣA⁴/(ΣA²)²: zero for a Gaussian background, ∝ 1/T, and infinite with the h⁻⁴ tail."""
    return modes.counts.moment(4) / modes.mean_square**2 if modes.mean_square else float("nan")


def _row(background: Background, threshold: float | None) -> dict[str, float]:
    return {
        "residual Omega_gw [1]": float(background.omega_gw(FREQUENCY, threshold)),
        "resolved [1/yr]": 0.0 if threshold is None else background.bright_rate(threshold) * YEAR,
        "departure from Rayleigh [1]": rayleigh_departure(background.distribution(FREQUENCY, SHORT, False, threshold)),
        "excess kurtosis [1]": excess_kurtosis(background.distribution(FREQUENCY, snr_threshold=threshold)),
    }


def _as_observed(background: Background, threshold: float) -> dict[str, float]:
    noisy = background.distribution(FREQUENCY, SHORT, False, threshold, detector_noise=True)
    return {
        "apparent Omega_gw [1]": float(background.omega_gw(FREQUENCY, threshold, apparent=True)),
        "departure with noise [1]": small_departure(noisy),
    }


def _searched(background: Background, threshold: float) -> dict[str, float]:
    """The mean of a search for the index 2/3. One interferometer has none; nor has a population that it refuses."""
    if background.scenario.detector.network:
        try:
            return {"search Omega_gw [1]": background.search_mean(threshold)}
        except InputError as error:
            warnings.warn(f"the residual of a search is left out: {error}", ValidityWarning, stacklevel=2)
    return {}


def compute(
    background: Background,
    detectors: Sequence[str] = (*FORECAST_DETECTORS, *FORECAST_NETWORKS),
    thresholds: Sequence[float] = THRESHOLDS,
) -> tuple[Table, dict[str, Any]]:
    """For each noise curve or named network: the residual Ω_gw, the resolved mergers, and how Gaussian the rest is.

    The residual is the energy of the unresolved sources; the apparent Ω_gw is what the first interferometer's power
    implies; a network's search Ω_gw is the mean of its cross-correlation estimate. All are at `FREQUENCY`, in the
    scenario's window and without lensing. The departures from Rayleigh are for T = `SHORT`, and the kurtosis for the
    scenario's T. The notes hold the values without subtraction.
    """
    scenario, table = background.scenario, {"SNR threshold [1]": np.array(thresholds)}
    added: Table = {}
    searched: Table = {}
    bands = {}
    for name in detectors:
        observed = observed_by(background, name)
        for columns, row_at in ((table, _row), (added, _as_observed), (searched, _searched)):
            rows = [row_at(observed, threshold) for threshold in thresholds]
            columns |= {f"{name} {column}": np.array([row[column] for row in rows]) for column in rows[0]}
        bands[name] = observed.detector.band
    return table | added | searched, {
        "frequency_hz": FREQUENCY,
        "detectors": list(detectors),
        "band_hz": scenario.detector.band,
        "bands_hz": bands,
        "rule": scenario.subtraction.rule,
        "waveform": scenario.waveform,
        "window": scenario.observation.window,
        "departure_duration_s": SHORT,
        "kurtosis_duration_s": scenario.observation.duration,
        "mergers_per_observer_yr": background.merger_rate * YEAR,
        "without_subtraction": _row(background, None),
    }


def _segment(background: Background, duration: float, threshold: float) -> dict[str, float]:
    signal, noisy = (
        background.distribution(FREQUENCY, duration, False, threshold, detector_noise=noise, window=WINDOW)
        for noise in (False, True)
    )
    return {
        "duration_s": duration,
        "signal_share_of_power": signal.mean_square / noisy.mean_square,
        "departure": rayleigh_departure(signal),
        "departure_with_noise": small_departure(noisy),
    }


def _with_total(parts: dict[str, Any]) -> dict[str, Any]:
    return parts | {"total": sum(parts.values())}


def residual(background: Background, detectors: Sequence[str] = FORECAST_NETWORKS) -> tuple[Table, dict[str, Any]]:
    """Each component's Ω_gw(f), whole and as each network leaves it at the scenario's SNR threshold.

    The notes hold the figures at `FREQUENCY`, with the departures from Rayleigh in windowed segments.
    """
    threshold, at = background.scenario.subtraction.snr_threshold, np.searchsorted(SPECTRUM, FREQUENCY)
    table: Table = {"frequency [Hz]": SPECTRUM}

    def summary(label: str, parts: dict[str, Background], cut: float | None) -> dict[str, Any]:
        spectra = _with_total({name: part.omega_gw(SPECTRUM, cut) for name, part in parts.items()})
        table.update({f"{label} {name} Omega_gw [1]": omega for name, omega in spectra.items()})
        rates = {name: YEAR * (part.bright_rate(cut) if cut else part.merger_rate) for name, part in parts.items()}
        return {
            "omega_gw": {name: omega[at] for name, omega in spectra.items()},
            "resolved_per_yr" if cut else "mergers_per_observer_yr": _with_total(rates),
        }

    whole, networks = summary("whole", background.components, None), {}
    for name in detectors:
        observed = observed_by(background, name)
        networks[name] = summary(f"{name} residual", observed.components, threshold) | {
            "apparent_omega_gw": observed.omega_gw(FREQUENCY, threshold, apparent=True),
            "search_omega_gw": _searched(observed, threshold).get("search Omega_gw [1]"),
            "band_hz": observed.detector.band,
            "segments": [_segment(observed, duration, threshold) for duration in SEGMENTS],
        }
    return table, {
        "frequency_hz": FREQUENCY,
        "snr_threshold": threshold,
        "rule": background.scenario.subtraction.rule,
        "waveform": background.scenario.waveform,
        "window": WINDOW,
        "components": list(background.grids),
        "whole": whole,
        "detectors": networks,
    }
