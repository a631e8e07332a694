"""The source counts of a population: by amplitude in one Fourier mode, and by SNR."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from gwbdist.config.window import WindowSpec
from gwbdist.counts.rates import SourceRates
from gwbdist.counts.selection import Cut, sources_at, sources_by_snr, through_window
from gwbdist.counts.spectrum import omega_per_power
from gwbdist.counts.tabulation import Lenses, tabulate
from gwbdist.counts.windows import load_window
from gwbdist.detectors.antenna import energy_distribution
from gwbdist.detectors.detector import Detector, Network
from gwbdist.detectors.orientations import Measure, Survivors
from gwbdist.populations.grid import PopulationGrid
from gwbdist.statistics.lattice import Histogram
from gwbdist.waveforms.waveform import Waveform


class Through(NamedTuple):
    """A real window of `duration` in s. Amplitudes are |h̃| for `power`, and for `energy` such that A² is Ω_gw."""

    window: WindowSpec
    duration: float
    measure: Measure
    #: Each source's A² is multiplied by (its frequency/the mode's) to this power.
    tilt: float = 0.0


class Sky(NamedTuple):
    """The sources as they reach the first interferometer. `step` is the spacing of the counts in ln A."""

    grids: Collection[PopulationGrid]
    waveform: Waveform
    lenses: Lenses | None
    antenna: Histogram
    convention: str
    step: float


def mode_table(sky: Sky, frequency: float, cut: Cut | None, through: Through | None) -> SourceRates:
    """The sources that pass through a frequency in Hz each second, by their amplitude."""
    measure: Measure = through.measure if through else "power"

    def survivors(mix: int, step: float) -> Survivors:
        assert cut is not None
        shares = cut.detector.shares(mix, sky.waveform)
        return cut.detector.orientations(sky.convention).survivors(shares, measure, step)

    def gain(f: float, grid: PopulationGrid) -> float:
        return float(omega_per_power(f, grid.cosmology.hubble_constant)) ** 0.5 if measure == "energy" else 1

    joint = cut and cut.rule == "own_snr" and (through or isinstance(cut.detector, Network))
    antenna = energy_distribution(sky.step) if measure == "energy" else sky.antenna
    if through is None:
        kernel = None
        sources = [part for grid in sky.grids for part in sources_at(grid, frequency, cut, sky.waveform)]
    else:
        kernel = (model := load_window(through.window)).kernel
        sources = [
            through_window(part, model, through.duration, share, gain(f, grid) * (f / frequency) ** (through.tilt / 2))
            for f, share in zip(*model.frequencies(frequency, through.duration), strict=True)
            for grid in sky.grids
            for part in sources_at(grid, f, cut, sky.waveform, drift=True)
        ]
    return tabulate(sources, antenna, sky.lenses, sky.step, kernel, survivors if joint else None)


def snr_table(sky: Sky, detector: Detector) -> SourceRates:
    """Mergers per observer second by their own SNR, which takes the place of the amplitude."""
    sources = [sources_by_snr(grid, detector, sky.waveform) for grid in sky.grids]
    if not isinstance(detector, Network):
        return tabulate(sources, sky.antenna, sky.lenses, sky.step)

    def factor(mix: int, step: float) -> Histogram:
        return detector.orientations("polarised").factor(detector.shares(mix, sky.waveform), "number", step)

    return tabulate(sources, Histogram(0, np.ones(1)), sky.lenses, sky.step, factor)
