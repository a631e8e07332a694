"""Objects that the releases pickled. All hold the two pairs of `pairs.csv`, so 96ab446's numbers serve for both."""

import gzip
import json
import pickle
from pathlib import Path

import numpy as np
import pytest

HERE = Path(__file__).parent
NUMBERS = json.loads((HERE / "96ab446/stored/numbers.json").read_bytes())


def unpickled(release, name):
    with gzip.open(HERE / release / "stored" / f"{name}.pickle.gz") as stream:
        return pickle.load(stream)


@pytest.mark.parametrize(
    ("release", "name"),
    [("7ba08f0", "background"), *(("96ab446", name) for name in NUMBERS if name.endswith("background"))],
)
def test_a_background_goes_on_working(release, name, monkeypatch):
    monkeypatch.chdir(HERE / release / "stored")
    background, then = unpickled(release, name), NUMBERS[name]
    np.testing.assert_allclose(background.omega_gw(25), then["omega"], rtol=1e-4)
    np.testing.assert_allclose(background.distribution(50, 3600).pdf([2e-27, 2e-26, 1e-25]), then["pdf"], rtol=1e-3)
    np.testing.assert_allclose(background.bright_rate(12), then["bright"], rtol=1e-3)
    np.testing.assert_allclose(background.components["all"].omega_gw(25), then["omega"], rtol=1e-4)
    assert background.updated({"detector.network": "ET"}).bright_rate(12) > 2 * then["bright"]
    again = pickle.loads(pickle.dumps(background))
    np.testing.assert_allclose(again.omega_gw(25), then["omega"], rtol=1e-4)


@pytest.mark.parametrize(
    ("release", "name"),
    [("7ba08f0", "mode_distribution"), ("96ab446", "mode_distribution"), ("96ab446", "power_distribution")],
)
def test_a_distribution_keeps_its_quantiles(release, name):
    np.testing.assert_allclose(unpickled(release, name).ppf([0.1, 0.5, 0.9]), NUMBERS[name], rtol=1e-3)
