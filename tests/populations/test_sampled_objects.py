"""`SampledPopulation` and `CallablePopulation` as Python objects, and samples whose nearby masses evolve."""

import copy
import pickle
import subprocess
import sys
import threading
import warnings

import numpy as np
import pytest
from gwbdist import AccuracyWarning, Background, CallablePopulation, SampledPopulation
from gwbdist.config.populations import RateHistory
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.errors import ConfigWarning
from gwbdist.populations.cosmology import load_cosmology
from populations import reference as ref

COSMOLOGY = load_cosmology(CosmologyConfig())


def rates(population):
    return population.merger_rates(COSMOLOGY, 1)


@pytest.mark.parametrize("history", [None, {"gamma": 1}, RateHistory(gamma=1), np.ones_like])
def test_z_max_holds_with_any_history(history):
    assert rates(SampledPopulation([30], [20], rate=1, z_max=30, history=history)).redshift[-1] == 30


def test_z_max_without_effect_gets_a_warning():
    with pytest.warns(ConfigWarning, match="its own, 5"):
        assert rates(SampledPopulation([30], [20], rate=1, z_max=30, history={"z_max": 5})).redshift[-1] == 5
    with pytest.warns(ConfigWarning, match="z_max: has no effect"):
        SampledPopulation([30, 9], [20, 8], [1, 2], rate=1, z_max=1.5)


def test_lambdas_reach_another_process():
    slope = 2.0
    both = [
        SampledPopulation([30], [20], rate=1, history=lambda z: (1 + z) ** slope),
        CallablePopulation(lambda m1, m2: m1**-slope, (5, 6), lambda z: 20 * np.exp(-z)),
    ]
    code = "import pickle, sys; a, b = pickle.load(sys.stdin.buffer); print(a.history(2), b.mass_density(2, 1))"
    done = subprocess.run([sys.executable, "-c", code], input=pickle.dumps(both), capture_output=True, check=True)
    assert done.stdout.split() == [b"9.0", b"0.25"]
    for population in both:
        expected = rates(population).rate
        for twin in (pickle.loads(pickle.dumps(population)), copy.deepcopy(population)):
            assert np.array_equal(rates(twin).rate, expected)


def test_copies_need_no_pickle():
    lock = threading.Lock()
    population = SampledPopulation([30], [20], rate=1, history=lambda z: 1.0 + lock.locked())
    assert copy.copy(population).m1 is population.m1 and copy.deepcopy(population).m1 is not population.m1


@pytest.mark.parametrize(("growth", "within"), [(lambda z: (1 + z) ** 2, 0.1), (lambda z: 1 / (1 + z) ** 1.5, 0.1)])
def test_the_tail_follows_masses_that_evolve_nearby(growth, within):
    m1, m2, z, total = ref.draw()
    factor = growth(np.minimum(z, 1))
    with pytest.warns(AccuracyWarning, match="the masses evolve") as caught:
        found = Background.from_population(
            SampledPopulation(m1 * factor, m2 * factor, z, np.full(z.size, total / z.size))
        )
    assert found.distribution(2.0).tail_coefficient / ref.PARENT.tail == pytest.approx(1, abs=within)
    pooled = np.mean(factor[z < 0.5] ** 2.5)
    stated = float(str(caught[0].message).split("the tail ")[1].split()[0])
    assert abs(np.log(pooled)) > np.log(2) and stated * pooled == pytest.approx(1, abs=0.1)
    masses = ref.independent(ref.log_uniform(*ref.MASS_RANGE), ref.log_uniform(*ref.MASS_RANGE))
    expected = ref.expected(ref.RATE * growth(np.minimum(ref.Z, 1)) ** (5 / 3), *masses)
    assert found.omega_gw(2.0) / expected.omega == pytest.approx(1, abs=0.01)


def test_chance_is_seldom_taken_for_evolution():
    notes = []
    for seed in range(200):
        m1, m2, z, _ = ref.draw(3000, seed=seed)
        notes.append(SampledPopulation(m1, m2, z, np.ones(z.size)).near_zone(COSMOLOGY))
    assert sum("do not evolve" not in note for note in notes) <= 3
    assert "grow as" in SampledPopulation(m1 * (1 + z), m2 * (1 + z), z, np.ones(z.size)).near_zone(COSMOLOGY)


def test_supermassive_samples(tmp_path):
    m1 = np.geomspace(1e6, 1e11, 400)
    file = ref.write_samples(tmp_path / "a.csv", m1=m1, m2=m1 / 3, weight=1e6 / m1)
    with warnings.catch_warnings(action="error", category=AccuracyWarning):
        found = rates(SampledPopulation.from_table(file, rate=1e-3))
    power = [
        np.average((a * b) / (a + b) ** (1 / 3), weights=w)
        for a, b, w in [(m1, m1 / 3, 1 / m1), (found.m1, found.m2, found.rate[0])]
    ]
    assert power[1] / power[0] == pytest.approx(1, abs=3e-3)
