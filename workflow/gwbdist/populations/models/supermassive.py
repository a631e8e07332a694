"""Supermassive binaries with a Schechter function in chirp mass."""

from dataclasses import dataclass

import numpy as np

from gwbdist.config.populations import Supermassive
from gwbdist.populations.history import Pairs, SeparablePopulation
from gwbdist.populations.masses import mass_cells
from gwbdist.waveforms.waveform import chirp_mass

#: The exponential is followed for this many e-folds.
_REACH = 50.0
#: The widest cell in ln Mc, and the fewest cells.
_STEP, _FEWEST = 0.04, 100


@dataclass(frozen=True)
class SupermassivePopulation(SeparablePopulation):
    """Supermassive binaries of one mass ratio, with a Schechter function in the chirp mass Mc.

    The merger rate per comoving volume is

        dR/d ln Mc ∝ Mc^−α exp(−Mc/M*) (1+z)^γ exp(−z/z0),

    where α, M*, γ and z0 are `alpha`, `cutoff_mass`, `history.gamma` and `history.z_fade`. This is the form of
    Middleton et al. (2016), MNRAS 455, L72. The defaults of these four are those of `fastropop` 0.1.0.

    Parameters
    ----------
    config : Supermassive
        The keys of `model: supermassive`, which docs/config.md lists. Masses are in M☉.
    """

    config: Supermassive

    @property
    def _chirp_range(self) -> tuple[float, float]:
        low, high = self.config.chirp_mass_range
        return low, min(high, low + _REACH * self.config.cutoff_mass)

    @property
    def mass_range(self) -> tuple[float, float]:
        (low, high), q = self._chirp_range, self.config.mass_ratio
        return float(low * q / chirp_mass(1.0, q)), float(high / chirp_mass(1.0, q))

    def pairs(self, refinement: int) -> Pairs:
        config, (low, high) = self.config, self._chirp_range
        _, chirp = mass_cells(low, high, max(int(np.log(high / low) / _STEP) + 1, _FEWEST) * refinement)
        m1 = chirp / chirp_mass(1.0, config.mass_ratio)
        weight = (chirp / low) ** -config.alpha * np.exp((low - chirp) / config.cutoff_mass)
        return Pairs(m1, m1 * config.mass_ratio, weight)
