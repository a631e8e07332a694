"""Small versions of the simulations that the target `validation` runs in full."""

import pytest
from gwbdist.plots import style
from gwbdist.validation import network, pulsar, windows
from gwbdist.validation import shares_plot as validation_shares
from gwbdist.validation.checks import checks_table


@pytest.mark.parametrize("case", [windows.CASES[1], windows.CASES[4], windows.CASES[7]], ids=str)
def test_windows(case, all_pass):
    if case.sites:
        pytest.importorskip("lalsimulation")
    all_pass(windows.window_checks(case, 20_000, 0, tolerance=0.015).checks)


@pytest.mark.slow
def test_a_networks_cut(all_pass):
    pytest.importorskip("lalsimulation")
    background = network.black_holes({"detector.network": "ET+2CE"})
    simulation = network.NetworkSimulation("ET+2CE", background.detector.band)
    all_pass(network.total_checks(background, simulation, 6, 0))
    all_pass(network.mode_checks(background, simulation, 21600.0, 2**20, 0, real=True).checks)


def test_a_pulsar(all_pass, tmp_path):
    curves, checks = pulsar.pulsar_checks(pulsar.CASES[2], 10_000, 0, wrong=1.15)
    all_pass(checks)
    style.save(validation_shares.draw(curves, checks_table(checks)), [tmp_path / "figure.png"])
