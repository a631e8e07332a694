import numpy as np
import pytest
from gwbdist import Background
from gwbdist.errors import InputError
from gwbdist.populations.grid import MassNodes
from gwbdist.populations.masses import companion_weights, mass_cells, pair_weights


@pytest.mark.parametrize("high", [5.01, 6, 300])
def test_the_cheap_sum_over_companions_is_the_full_one(high):
    nodes, (_, mass) = MassNodes(5, high, 1), mass_cells(5, high, 400)
    primary, secondary = np.random.default_rng(0).random((2, mass.size))
    allowed = (np.tri(mass.size) - np.eye(mass.size) / 2) * secondary
    joint = allowed * (primary / allowed.sum(axis=1))[:, None]
    expected = pair_weights(nodes, mass, lambda matrix: joint @ matrix)
    np.testing.assert_allclose(companion_weights(nodes, mass, primary, secondary), expected, rtol=1e-9, atol=1e-15)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"model": "power_law_peak", "lamb": 2.9}, r"^population: .*`lamb`.*`history.gamma`"),
        ({"model": "power_law_peak", "history": {"lamb": 2.9}}, "`history.gamma`"),
        ({"model": "broken_power_law_two_peaks", "lam_0": 0.5}, r"lam_0 \+ lam_1"),
        ({"model": "broken_power_law_two_peaks", "mlow_2": 6}, "at most mlow_1"),
        ({"model": "broken_power_law_two_peaks", "mmax": 9}, "both tapers"),
        ({"model": "broken_power_law_two_peaks", "mpp_1": 1}, "peak at mpp_1"),
        ({"model": "supermassive", "hardening": {"index": 2}}, "hardening.frequency"),
    ],
)
def test_bad_keys_are_named(keys, cause):
    with pytest.raises(InputError, match=cause):
        Background.from_scenario("corrected", {"population": keys})
