"""Files that commit 96ab446 wrote, for its `stored/config.yaml`, and numbers that it gave."""

import json
from pathlib import Path

import numpy as np
import pytest
from gwbdist import Background
from gwbdist.config.files import read_config
from gwbdist.config.workflow import parse_config
from gwbdist.inputs.storage import read_json, read_table
from gwbdist.paper.audit.record import tally, upgraded
from gwbdist.paper.figures.fig02_generating_function import plot as fig02_generating_function
from gwbdist.populations.grid_file import grid_summary, read_grids

STORED = Path(__file__).parent / "96ab446/stored"
NUMBERS = json.loads((STORED / "numbers.json").read_bytes())


@pytest.fixture
def config(monkeypatch):
    monkeypatch.chdir(STORED)
    return parse_config(read_config("config.yaml"))


@pytest.mark.parametrize("name", NUMBERS["scenarios"])
def test_a_config_keeps_its_numbers(config, name):
    omega = Background(config.scenario(name)).omega_gw(1e-8 if name == "pta" else 25)
    np.testing.assert_allclose(omega, NUMBERS["scenarios"][name], rtol=1e-4)


def test_a_grid_opens(config):
    grids = read_grids("population.npz")
    assert grid_summary(grids["all"]) == pytest.approx(read_json("population.json")["components"]["all"], rel=1e-6)
    omega = Background(config.scenario("mine"), grids).omega_gw(25)
    np.testing.assert_allclose(omega, NUMBERS["scenarios"]["mine"], rtol=1e-6)


def test_a_figures_table_is_drawn():
    stem = STORED / "fig02_generating_function"
    table = read_table(stem.with_suffix(".csv"))
    figure = fig02_generating_function.draw(table, read_json(stem.with_suffix(".json")))
    assert any(np.array_equal(line.get_ydata(), list(table.values())[1]) for line in figure.axes[0].lines)


def test_its_audit_opens_whole():
    stored = read_json(STORED / "audit.json")
    audit = upgraded(read_json(STORED / "audit.json"))
    for before, after in zip(stored["claims"], audit["claims"], strict=True):
        assert before.items() <= after.items()
    assert "68" in " ".join(tally(audit))
