"""Files that commit 7ba08f0 wrote, for its `stored/config.yaml`, and numbers that it gave."""

import json
from pathlib import Path

import numpy as np
import pytest
from gwbdist import Background
from gwbdist.config.files import read_config
from gwbdist.config.workflow import parse_config
from gwbdist.counts.counts_file import read_rates
from gwbdist.counts.lensing import OpticalDepth
from gwbdist.inputs.storage import read_arrays, read_json, read_table
from gwbdist.paper.figures.fig04_energy_spectrum import plot as fig04_energy_spectrum
from gwbdist.plots import style
from gwbdist.populations.grid_file import grid_summary, read_grids
from scenarios import background

STORED = Path(__file__).parent / "7ba08f0/stored"


@pytest.fixture
def config(monkeypatch):
    monkeypatch.chdir(STORED)
    return parse_config(read_config("config.yaml"))


def test_a_config_keeps_its_meaning(config):
    assert config.events.snr_threshold == 13 and len(config.swept) == 2
    assert config.scenario("gwtc4").population.model == "stellar_remnants"
    (grid,) = Background(config.scenario("mine")).grids.values()
    assert grid_summary(grid) == pytest.approx(read_json("population.json")["components"]["all"], rel=1e-6)


def test_a_grid_its_lenses_and_its_counts_are_those_of_today(config):
    fresh = Background(config.scenario("mine"))
    stored = Background(fresh.scenario, read_grids("population.npz"), OpticalDepth(**read_arrays("lensing.npz")))
    stored.tables = read_rates("counts_subtracted.npz")
    for request in [(50, 3600, False, 12), (25, 3600, True)]:
        old, new = (part.distribution(*request) for part in (stored, fresh))
        h = np.sqrt(new.mean_square) * np.array([0.3, 3])
        np.testing.assert_allclose(old.sf(h), new.sf(h), rtol=1e-3)  # ET-D is now tabulated at other points
    assert len(stored.tables) == 2


def test_a_figures_table_is_drawn(tmp_path):
    table, notes = read_table(STORED / "fig04_energy_spectrum.csv"), read_json(STORED / "fig04_energy_spectrum.json")
    figure = fig04_energy_spectrum.draw(table, notes)
    assert any(np.array_equal(line.get_ydata(), list(table.values())[1]) for line in figure.axes[0].lines)
    style.save(figure, [tmp_path / "figure.png"])


@pytest.mark.parametrize("name", ["toy", "paper", "corrected", "gwtc3"])
def test_the_scenarios_keep_their_numbers(name):
    now, h = background(name), [2e-27, 2e-26, 1e-25]
    found = {
        "omega": now.omega_gw([25, 500]),
        "bright": now.bright_rate(12),
        "apparent": now.omega_gw(25, 12, apparent=True),
        "pdf": now.distribution(50, 3600).pdf(h),
        "lensed and subtracted": now.distribution(50, 60, True, 12).sf(h),
    }
    for key, value in json.loads((STORED / "numbers.json").read_text())[name].items():
        np.testing.assert_allclose(found[key], value, rtol=1e-4, err_msg=key)
