"""What a caller asks of a background. It is checked here, once, and the code that answers it checks nothing."""

from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array, positive_scalar, to_si, truth
from gwbdist.config.fields import seconds
from gwbdist.config.scenario import THRESHOLDS
from gwbdist.config.window import BIN, WindowSpec
from gwbdist.counts import validity
from gwbdist.counts.rates import RatesKey
from gwbdist.counts.selection import Cut
from gwbdist.counts.store import Store
from gwbdist.counts.tables import Through
from gwbdist.counts.window_validity import check_real_window
from gwbdist.counts.windows import load_window
from gwbdist.detectors.orientations import Measure
from gwbdist.errors import InputError
from gwbdist.populations.arguments import checked_number


class Request(NamedTuple):
    """The sources in one Fourier mode of an observation of `duration` in s. The paper's window is None."""

    key: RatesKey
    window: WindowSpec | None
    duration: float
    measure: Measure

    @property
    def through(self) -> Through | None:
        """What its counts depend on beside `key`. In the paper's window they serve every duration."""
        return None if self.window is None else Through(self.window, self.duration, self.measure)

    def subtracted_share(self, subtraction_duration: Any) -> float:
        """T_sub/T of Eq. IV.26."""
        share = float(to_si(seconds(subtraction_duration), "s", "subtraction_duration")) / self.duration
        if self.key.snr_threshold is None or not 0 <= share <= 1:
            raise InputError("subtraction_duration needs an snr_threshold, and must be from 0 to the duration")
        return share


def checked_frequencies(store: Store, frequencies: Any) -> Array:
    """In Hz. It warns where the population's grid does not hold."""
    return validity.checked_for(frequencies, store.outlines, store.waveform)


def checked_cut(store: Store, snr_threshold: Any, frequencies: Any = np.inf) -> Cut:
    """The subtraction of bright sources, for a result at checked frequencies."""
    threshold = checked_number(THRESHOLDS, snr_threshold, "snr_threshold")
    if store.scenario.antenna == "pulsar":
        raise InputError("snr_threshold: with `antenna: pulsar` no SNR is computed, so nothing can be subtracted")
    lowest = float(np.min(frequencies, initial=np.inf))
    validity.check_subtraction(lowest, store.detector, store.scenario.observation.duration, store.lightest_chirp_mass)
    return store.cut(threshold)


def checked_key(store: Store, frequency: Any, lensing: Any, snr_threshold: Any) -> RatesKey:
    """Which sources are counted, and at what frequency."""
    f = positive_scalar(checked_frequencies(store, frequency), "Hz", "frequency")
    return _keys(store, [f], lensing, snr_threshold)[0]


def _keys(store: Store, frequencies: list[float], lensing: Any, snr_threshold: Any) -> list[RatesKey]:
    threshold = None if snr_threshold is None else checked_cut(store, snr_threshold, frequencies).threshold
    return [RatesKey(f, truth(lensing, "lensing"), threshold) for f in frequencies]


def checked_request(store: Store, key: RatesKey, duration: Any, window: WindowSpec | None, measure: Measure) -> Request:
    """It warns where the window's model or the grid of masses fails. The default duration is the scenario's."""
    time = validity.checked_duration(store.scenario.observation.duration if duration is None else duration)
    grids = store.outlines
    if window is None:
        validity.check_window(key.frequency, time, store.lightest_chirp_mass)
    else:
        check_real_window(load_window(window), key.frequency, time, store.scenario.detector.band[0], grids)
    validity.check_resolution(key.frequency, grids, store.waveform)
    return Request(key, window, time, measure)


def checked_bins(store: Store, frequencies: Any, duration: Any, lensing: Any, snr_threshold: Any) -> list[Request]:
    """A request for the energy in the bin of width 1/T around each of a list of frequencies."""
    f = checked_frequencies(store, frequencies)
    if f.ndim > 1 or not f.size:
        raise InputError(f"frequency must be one number or a list of them, not an array of shape {f.shape}")
    keys = _keys(store, f.ravel().tolist(), lensing, snr_threshold)
    return [checked_request(store, key, duration, BIN, "energy") for key in keys]
