"""Ω_gw from the energy that each merger radiates: the theorem of Phinney (2001), arXiv:astro-ph/0108028.

It takes the merger rates and H(z) from the library, and nothing else: no shells, distances, strains or antenna.
"""

from typing import Any

import numpy as np

from gwbdist.arrays import Array, positive
from gwbdist.background import Background
from gwbdist.constants import C, G
from gwbdist.populations.grid import MergerRates
from gwbdist.validation.template import inspiral_energy, radiated_energy, transitions

#: The spacing in ln f of the emitted spectrum, and the number of redshifts.
_STEP, _REDSHIFTS = 1 / 200, 2000
_PAIRS_AT_ONCE = 200


def _emissivity(rates: MergerRates) -> tuple[Array, Array]:
    """ln f_s, and the power per comoving m³ and unit ln f_s over f_s^(2/3), by redshift and source frequency.

    It is constant below the first frequency, where every binary is in its inspiral, and zero at the last.
    """
    merger, _, _, cut = transitions(rates.m1, rates.m2)
    log_f = np.arange(np.log(merger.min()) - _STEP, np.log(cut.max()) + 2 * _STEP, _STEP)
    table, order = np.zeros((rates.redshift.size, log_f.size)), np.argsort(merger)
    for pairs in np.array_split(order, order.size // _PAIRS_AT_ONCE + 1):
        m1, m2, rate = rates.m1[pairs, None], rates.m2[pairs, None], rates.rate[:, pairs]
        low, high = np.searchsorted(log_f, np.log([merger[pairs].min(), cut[pairs].max()]))
        f = np.exp(log_f[low:high])
        table[:, :low] += rate @ inspiral_energy(1.0, m1, m2)
        table[:, low:high] += rate @ (radiated_energy(f, m1, m2) / f ** (2 / 3))
    return log_f, table


def phinney_omega(background: Background, frequencies: Any) -> Any:
    """Ω_gw = (1/ρ_c c²) ∫ dz R(z) [dE/d ln f_s] / ((1+z)² H(z)) at f_s = (1+z) f (Eq. C.2), for frequencies in Hz."""
    f, cosmology = positive(frequencies, "Hz", "frequency"), background.cosmology
    total = np.zeros(f.size)
    for grid in background.grids.values():
        rates = grid.rates
        log_f, table = _emissivity(rates)
        step = np.log1p(min(rates.redshift[-1], cosmology.max_redshift)) / _REDSHIFTS
        for z in np.expm1(step * (np.arange(_REDSHIFTS) + 0.5)):
            above = np.searchsorted(rates.redshift, z)
            share = (z - rates.redshift[above - 1]) / (rates.redshift[above] - rates.redshift[above - 1])
            emitted = f.ravel() * (1 + z)
            spectrum = np.interp(np.log(emitted), log_f, (1 - share) * table[above - 1] + share * table[above])
            total += spectrum * emitted ** (2 / 3) * step / ((1 + z) * cosmology.hubble(z))
    critical_density = 3 * (cosmology.hubble_constant * C) ** 2 / (8 * np.pi * G)
    return (total / critical_density).reshape(f.shape)[()]
