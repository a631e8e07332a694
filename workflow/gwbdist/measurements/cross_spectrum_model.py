"""A background's mean spectrum at the many frequencies of a measurement, from few frequencies and without a grid."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.config.populations import Parametric, components
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.constants import MPC
from gwbdist.counts.separable_spectrum import SeparableSpectrum
from gwbdist.populations.cosmology import load_cosmology
from gwbdist.populations.recipes import configured_grids
from gwbdist.waveforms.waveform_table import load_waveform

#: The widest step in ln f between the frequencies at which a spectrum is computed.
_STEP = 0.02
#: Every inspiral has this spectral index, so what is interpolated is nearly constant.
_INSPIRAL = 2 / 3


class Nodes(NamedTuple):
    """Frequencies that are even in ln f, from `low` to `high` in Hz."""

    low: float
    high: float

    @property
    def frequencies(self) -> Array:
        return np.geomspace(self.low, self.high, int(np.log(self.high / self.low) / _STEP) + 2)

    def interpolate(self, omega: Array, frequencies: Array) -> Array:
        """Ω_gw at frequencies in Hz, from its values at the nodes."""
        own = self.frequencies
        return np.interp(np.log(frequencies), np.log(own), omega / own**_INSPIRAL) * frequencies**_INSPIRAL


def hubble_constant(background: Background) -> float:
    """In km/s/Mpc. No grid is built for it."""
    return load_cosmology(background.scenario.cosmology).hubble_constant * MPC / 1e3


@lru_cache(maxsize=32)
def _parametric(config: Parametric, nodes: Nodes, cosmology: CosmologyConfig, waveform: str, refinement: int) -> Array:
    return SeparableSpectrum(nodes.frequencies, load_cosmology(cosmology), load_waveform(waveform), refinement)(config)


def mean_spectrum(background: Background, nodes: Nodes, snr_threshold: float | None = None) -> Array:
    """Ω_gw at the nodes. Parametric populations take the quick route of `omega_gw_draws`, unless there is a cut."""
    scenario = background.scenario
    configs = list(components(scenario.population).values())
    follows_config = background._store.recipe is configured_grids
    if snr_threshold is None and follows_config and all(isinstance(config, Parametric) for config in configs):
        shared = (nodes, scenario.cosmology, scenario.waveform, scenario.refinement)
        return np.sum([_parametric(config, *shared) for config in configs], axis=0)
    return background.omega_gw(nodes.frequencies, snr_threshold)
