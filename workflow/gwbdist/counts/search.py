"""A cross-correlation search of a stored scenario: its arguments are checked here, and its results put together."""

import warnings
from typing import Any

import numpy as np

from gwbdist.arrays import positive_scalar, truth
from gwbdist.counts.estimator_rates import EstimatorRates, estimator_rates
from gwbdist.counts.request import checked_cut, checked_frequencies
from gwbdist.counts.store import Store
from gwbdist.counts.validity import checked_duration
from gwbdist.errors import InputError, ValidityWarning
from gwbdist.statistics.estimator import EstimatorDistribution
from gwbdist.waveforms.waveform import time_to_coalescence

#: An observation should last this many times as long as the longest signal.
_LEAST_LENGTHS = 10


class Search:
    """A search for Ω_gw ∝ f^`index`, after any subtraction. See `Background.cross_correlation`."""

    def __init__(self, store: Store, snr_threshold: Any, index: Any, fit_errors: Any = False) -> None:
        self._store, self._filter = store, store.detector.optimal_filter(index)
        self._start = float(checked_frequencies(store, self._filter.frequency_at(0.1)))
        self._cut = None if snr_threshold is None else checked_cut(store, snr_threshold, self._start)
        self._fit_errors = truth(fit_errors, "fit_errors")
        if self._fit_errors and self._cut is None:
            raise InputError("fit_errors needs an snr_threshold: without one, no source is fitted")
        if any(grid.haste(self._start) > 1.001 for grid in store.shapes):
            raise InputError(f"hardening: it still acts at {self._start:.3g} Hz, and a search is computed without it")

    def _rates(self) -> EstimatorRates:
        store = self._store
        return estimator_rates(store.grids.values(), store.waveform, self._filter, self._cut, self._fit_errors)

    def mean(self) -> float:
        """⟨Y⟩, as Ω_gw."""
        return self._rates().mean

    def snr(self, duration: Any) -> float:
        """⟨Y⟩/σ."""
        sigma = self._filter.sigma(checked_duration(duration))
        return self.mean() / sigma

    def time_to(self, snr: Any) -> float:
        """The time in s at which ⟨Y⟩/σ reaches a value."""
        needed, mean = positive_scalar(snr, "", "snr") * self._filter.sigma(1.0), self.mean()
        return (needed / mean) ** 2 if mean > 0 else np.inf

    def distribution(self, duration: Any, noise: Any) -> EstimatorDistribution:
        """That of Y. It warns if signals outlast a tenth of the observation."""
        time, noisy = checked_duration(duration), truth(noise, "noise")
        if time < _LEAST_LENGTHS * (length := time_to_coalescence(self._start, self._store.lightest_chirp_mass)):
            warnings.warn(
                f"the lightest binaries stay in the search's band for {length:.3g} s, from {self._start:.3g} Hz; the "
                f"distribution counts whole signals, and needs a duration much longer than that, not {time:g} s",
                ValidityWarning,
                stacklevel=3,
            )
        return EstimatorDistribution(self._rates().counts(time, noisy), self._filter.sigma(time), noise=noisy)
