"""A background's sources in many bins of width 1/T, by the quickest route that holds for them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.populations import Supermassive
from gwbdist.counts.request import Request
from gwbdist.counts.separable_counts import bin_counts
from gwbdist.counts.store import Store
from gwbdist.statistics.power import PowerDistribution
from gwbdist.statistics.power_lattice import PowerLattice, aligned, stacked
from gwbdist.statistics.power_spectrum import SpectrumDistribution


@dataclass(frozen=True)
class StoredSources:
    """The `BinSources` of a store, for requests that differ only in their frequency."""

    store: Store
    requests: Sequence[Request]

    @property
    def centres(self) -> Array:
        return np.array([request.key.frequency for request in self.requests])

    def distribution(self, index: int, tilt: float) -> PowerDistribution:
        request = self.requests[index]
        assert request.through is not None
        rates = self.store.rates(request.key, request.through._replace(tilt=tilt))
        return rates.power_distribution(request.duration, self.store.scenario.refinement)

    def lattice(self, tilt: float) -> PowerLattice:
        store, (key, _, duration, _) = self.store, self.requests[0]
        # Other models have thousands of pairs of masses, and lenses and cuts do not separate.
        parts = [part for part in store.factors.values() if isinstance(part.config, Supermassive)]
        if key.lensing or key.snr_threshold is not None or len(parts) < len(store.names):
            bins = range(len(self.requests))
            return stacked([PowerLattice.of_counts(self.distribution(k, tilt).counts) for k in bins])
        start, numbers = aligned([bin_counts(part, store.waveform, self.centres, duration, tilt) for part in parts])
        return PowerLattice(start, np.sum(numbers, axis=0))


def spectrum_distribution(store: Store, requests: Sequence[Request]) -> SpectrumDistribution:
    """The distribution of Ω_gw in the bins of checked requests. Nothing is computed until it is asked for."""
    sources = StoredSources(store, requests)
    return SpectrumDistribution(sources, sources.centres, requests[0].duration, store.cosmology.hubble_constant)
