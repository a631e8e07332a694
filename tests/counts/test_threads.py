from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import numpy as np
from colossus.cosmology import cosmology
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.populations.halos import halo_abundance


def test_threads_with_different_cosmologies_get_their_own_haloes():
    configs = [CosmologyConfig(), CosmologyConfig(name="WMAP9", matter_density=0.2)]
    start, before = Barrier(2), cosmology.current_cosmo

    def haloes(config, wait=lambda: None):
        wait()
        return halo_abundance(config, (1e10, 1e14), np.linspace(0, 5, 100), 20)[1]

    alone = [haloes(config) for config in configs]
    assert not np.allclose(alone[0] / alone[1], 1, rtol=0.05)
    with ThreadPoolExecutor(2) as pool:
        np.testing.assert_array_equal(list(pool.map(haloes, configs, [start.wait] * 2)), alone)
    assert cosmology.current_cosmo is before
