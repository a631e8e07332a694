"""Catalogues with a wide range of masses, against the plain sum over their rows."""

import warnings

import numpy as np
import pytest
from astropy import constants, units
from astropy.cosmology import Planck18
from gwbdist import AccuracyWarning, Background, SampledPopulation
from gwbdist.constants import YEAR
from gwbdist.populations.samples import outliers

FREQUENCY = 1e-9


def sum_over_rows(m1, m2, z):
    """Phinney's (2001) Ω_gw for one merger a year of each row, in units with G = c = 1."""
    chirp = (m1 * m2) ** 0.6 / (m1 + m2) ** 0.2 * (constants.GM_sun / constants.c**3).to_value("s")
    distance = (Planck18.comoving_distance(z) / constants.c).to_value("s")
    energy = np.pi ** (2 / 3) / 3 * chirp ** (5 / 3) * (FREQUENCY * (1 + z)) ** (2 / 3) / (1 + z)
    critical = 3 * Planck18.H0.to_value("1/s") ** 2 / (8 * np.pi)
    return np.sum(energy / (4 * np.pi * distance**2) / units.yr.to("s")) / critical


def catalogue(seed, size=1200, heavy_at=None):
    rng = np.random.default_rng(seed)
    m1, z = 10 ** rng.uniform(4, 7, size), rng.gamma(2.5, 0.6, size)
    if heavy_at:
        m1[0], z[0] = 2e9, heavy_at
    else:
        m1 *= np.minimum(1 + rng.pareto(1, size), 1e3)
    return m1, m1 * rng.uniform(0.1, 1, size), z


def background(m1, m2, z):
    return Background.from_population(SampledPopulation(m1, m2, z, np.ones(z.size)))


@pytest.mark.parametrize("z", [0.05, 0.45])
def test_one_heavy_row_counts_at_its_own_distance(z, monkeypatch):
    rows = catalogue(0, heavy_at=z)
    with pytest.warns(AccuracyWarning) as caught:
        found = background(*rows)
    assert any("rests on 1 of the 1,200 samples; the loudest has 2e+09" in str(one.message) for one in caught)
    assert found.omega_gw(FREQUENCY) / sum_over_rows(*rows) == pytest.approx(1, abs=0.01)
    assert found.merger_rate * YEAR == pytest.approx(1200, rel=5e-3)
    monkeypatch.setattr(outliers, "_OUTLYING", np.inf)  # the control: every row is smoothed
    with warnings.catch_warnings(action="ignore"):
        assert abs(np.log(background(*rows).omega_gw(FREQUENCY) / sum_over_rows(*rows))) > np.log(2)


@pytest.mark.filterwarnings("ignore::gwbdist.errors.AccuracyWarning")
@pytest.mark.parametrize("seed", range(4))
def test_heavy_tailed_catalogues(seed):
    rows = catalogue(seed, 400)
    assert background(*rows).omega_gw(FREQUENCY) / sum_over_rows(*rows) == pytest.approx(1, abs=0.1)


def test_a_given_rate_keeps_the_smoothing_and_says_what_it_does():
    with pytest.warns(AccuracyWarning) as caught:
        Background.from_population(SampledPopulation(*catalogue(0, heavy_at=0.45), rate=1e-3))
    assert any("changes Omega_gw by a factor" in str(one.message) for one in caught)
