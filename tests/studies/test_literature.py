import numpy as np
import pytest
from gwbdist import Background
from gwbdist.constants import YEAR
from gwbdist.studies import literature
from gwbdist.studies import literature_plot as plot
from gwbdist.studies.published import PUBLISHED
from populations import reference as ref
from studies.test_forecasts import drawn

BY_ID = {figure.id: figure for figure in PUBLISHED}


def test_a_row_follows_its_model_and_can_miss_its_interval(tmp_path):
    bns = BY_ID["gw170817_bns"]._replace(interval=(0.6e-9, 0.8e-9))
    keys = {"population": {"components": {"bbh": None, "nsbh": None, "bns": {"rate": 154}}}}
    rare = bns._replace(model=bns.model._replace(words="Ten times fewer", overrides=keys), variant=None)
    table, notes = literature.compute([bns, rare])
    # The expected value is from a separate calculation, and needs the paper's template, which is the variant.
    assert table["variant's ratio [1]"][0] * bns.value / 0.709e-9 == pytest.approx(1, abs=0.01)
    assert table["within the interval"] == ["yes", "no"]
    assert table["ratio [1]"][1] == pytest.approx(table["ours"][1] / 0.7e-9)
    assert notes["parameters"]["Ten times fewer"]["population"]["components"]["bns"]["rate"] == 154
    drawn(plot, table, notes, tmp_path)


def test_unresolved_shares_against_an_independent_sum():
    """The expected values are from LALSuite's waveform and geometry."""
    heavy = {"model": "power_law_peak", "alpha": 2.3, "beta": 0, "lam": 0, "delta_m": 0, "mmin": 5, "mmax": 50}
    keys = {"population": heavy, "waveform": "IMRPhenomXAS", "detector": {"network": "ET", "band": [5, 1700]}}
    background = Background.from_scenario("corrected", keys)
    assert literature.measure(background, "unresolved_energy") == pytest.approx(0.0612, rel=0.01)
    assert 1 - literature.measure(background, "unresolved_number") == pytest.approx(49_610 / 79_694, rel=0.005)


def test_the_strain_is_that_of_the_energy_density():
    background = Background.from_scenario("pta")
    omega = 2 * np.pi**2 / 3 * (literature.measure(background, "strain") / YEAR / ref.HUBBLE[0]) ** 2
    assert omega / background.omega_gw(1 / YEAR) == pytest.approx(1, abs=1e-3)


def test_every_figure_has_a_valid_model_and_variant():
    assert len(BY_ID) == len(PUBLISHED)
    for figure in PUBLISHED:
        scenario = Background.from_scenario(figure.model.scenario, figure.model.overrides).scenario
        assert figure.variant is None or scenario.updated(figure.variant[1]) != scenario
