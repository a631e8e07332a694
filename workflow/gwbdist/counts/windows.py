"""What a window does to a source of any chirp rate κ = T² df/dt: one more random factor in its amplitude.

A source at u bins from the mode has g = √κ |W(u; κ)| times the amplitude of Eq. III.16, and there are du/κ such
sources for each of the paper's. Most of the dependence on κ is a scale s: the amplitude gains √s and the number 1/s.
The kernel that is left changes slowly, so a few dozen of them, known by their labels, serve every κ.
"""

from abc import ABC, abstractmethod
from functools import lru_cache

import numpy as np
from scipy.fft import fft

from gwbdist.arrays import Array
from gwbdist.config.window import BIN, SAMPLES, WindowSpec, window_samples
from gwbdist.errors import InputError
from gwbdist.statistics.lattice import Histogram, deposit

#: Kernels end at this ln g. Fainter leakage holds under 1e-5 of the power, even without a taper.
_FAINTEST = -12.0
#: The κ that have a kernel of their own, between those of a steady tone and of the stationary-phase limit.
_SWEEPS = 0.5 * np.exp(0.3 * np.arange(26))
#: W is computed out to this many bins beyond the sweep, and continued from there as 1/u.
_FAR = 256
#: For the ideal bin, the values of min(κ, 1/κ) that have a kernel.
_RAMPS = np.linspace(0, 1, 9) ** 2
#: From each fT up, the population is followed across the ideal bin at so many frequencies.
_BIN_NODES = {50.0: 1, 5.0: 2, 2.5: 3, 1.5: 4, 0.75: 6, 0.5: 12}


class Window(ABC):
    """The kernels of one window."""

    #: Whether it lets in endlessly many faint sources, so that no mode is empty.
    leaks = True

    def __init__(self) -> None:
        self._kernels: dict[tuple[int, float], Histogram] = {}

    @abstractmethod
    def scale(self, sweep: Array) -> Array:
        """s, for each κ."""

    @abstractmethod
    def position(self, sweep: Array) -> Array:
        """Where each κ lies among the kernels' labels. A fraction stands for a mixture of two."""

    @abstractmethod
    def _gains(self, label: int) -> tuple[Array, Array]:
        """Values of g/√s, with numbers in proportion to the sources that have each."""

    def frequencies(self, frequency: float, duration: float) -> tuple[Array, Array]:
        """The frequencies in Hz at which the population is taken, and their weights."""
        return np.array([frequency]), np.ones(1)

    def kernel(self, label: int, step: float) -> Histogram:
        """The sources by ln(g/√s), for each of the paper's over s. By Parseval's theorem their power is 1."""
        if (label, step) not in self._kernels:
            gain, number = self._gains(label)
            kept = gain > np.exp(_FAINTEST)
            self._kernels[label, step] = deposit(np.log(gain[kept]), number[kept] / (number @ gain**2), step)
        return self._kernels[label, step]


class Taper(Window):
    """A window in time, from its samples."""

    def __init__(self, samples: Array) -> None:
        super().__init__()
        self.samples = samples
        offset, gain = self.tone = self.response(0.0)
        #: Far away, the mean of |W|² is this over u².
        self.edge_power = float(np.mean((gain * offset)[offset > _FAR / 2] ** 2)) * (abs(samples[0]) > 1e-6)
        self._limit = float(np.mean(samples**4))
        self._knee = self._limit / float(np.trapezoid(gain**4, offset))

    def response(self, sweep: float) -> tuple[Array, Array]:
        """u in bins, at even steps, and |W(u; κ)|."""
        per_bin, x = 32 if sweep < 4 else 8, np.arange(SAMPLES) / SAMPLES - 0.5
        spectrum = fft(self.samples * np.exp(1j * np.pi * (sweep * x - 1 / per_bin) * x), per_bin * SAMPLES)
        index = np.arange(-(half := int(per_bin * (sweep / 2 + _FAR))), half)
        return (index + 0.5) / per_bin, np.abs(spectrum[index]) / SAMPLES

    def scale(self, sweep: Array) -> Array:
        return self._limit * sweep / np.sqrt(sweep**2 + self._knee**2)

    def position(self, sweep: Array) -> Array:
        # A kernel departs from that of a tone as κ², and from the limit as 1/√κ at the slowest.
        low, high = float(_SWEEPS[0]), float(_SWEEPS[-1])
        between = np.log(np.clip(sweep, low, high) / low) / float(np.log(_SWEEPS[1] / low))
        return between + np.minimum(sweep / low, 1) ** 2 + (1 - np.sqrt(np.minimum(high / sweep, 1)))

    def _gains(self, label: int) -> tuple[Array, Array]:
        if label > _SWEEPS.size:
            return np.abs(self.samples) / np.sqrt(self._limit), np.ones(SAMPLES)
        sweep = _SWEEPS[label - 1] if label else 0.0
        offset, gain = self.response(sweep)
        gain = gain * np.sqrt(np.hypot(sweep, self._knee) / self._limit)
        # Each further octave has twice the sources at half the amplitude. Windows that fall faster have ended here.
        outer, octaves = gain[np.abs(offset) > offset[-1] - _FAR / 2][::7], 2.0 ** np.arange(1, 16)[:, None]
        return np.append(gain, outer / octaves), np.append(np.ones(gain.size), np.repeat(7 * octaves, outer.size))


class IdealBin(Window):
    """A band of width 1/T with sharp edges. A source's power goes as the time that it spends there."""

    leaks = False

    def scale(self, sweep: Array) -> Array:
        return np.minimum(sweep, 1.0)

    def position(self, sweep: Array) -> Array:
        return np.interp(np.minimum(sweep, 1 / sweep), _RAMPS, np.arange(_RAMPS.size))

    def _gains(self, label: int) -> tuple[Array, Array]:
        # The time in the bin is a trapezium in u: 1 − m of the sources on its top, and 2m on its sides.
        edges, ramp = np.exp(np.arange(0, 2 * _FAINTEST, -1 / 256)), _RAMPS[label]
        sides = slice(None if ramp else 0)
        gain, number = np.sqrt((edges[1:] + edges[:-1]) / 2), -2 * ramp * np.diff(edges)
        return np.append(1.0, gain[sides]), np.append(1 - ramp, number[sides])

    def frequencies(self, frequency: float, duration: float) -> tuple[Array, Array]:
        nodes = next((n for least, n in _BIN_NODES.items() if frequency * duration > least), None)
        if nodes is None:
            raise InputError(
                f"a bin of width 1/T = {1 / duration:.3g} Hz around {frequency:.3g} Hz reaches 0 Hz; the frequency "
                "must be above 1/(2T)"
            )
        root, weight = np.polynomial.legendre.leggauss(nodes)
        return frequency + root / (2 * duration), weight / 2


@lru_cache(16)
def load_window(spec: WindowSpec) -> Window:
    return IdealBin() if spec == BIN else Taper(window_samples(spec))
