"""The short keys of a mixture's components, and the warning when a new model resets a rate."""

import re
import warnings

import numpy as np
import pytest
import yaml
from gwbdist import Background, InputError
from gwbdist.config.files import read_config
from gwbdist.config.scenario import preset
from gwbdist.config.workflow import parse_config
from gwbdist.errors import ConfigWarning

GWTC4 = preset("gwtc4")
LONG = GWTC4.updated({"population.components.bbh.rate": 30})


@pytest.mark.parametrize(
    "keys",
    [{"bbh.rate": 30}, {"bbh": {"rate": 30}}, {"population.bbh.rate": 30}, {"population": {"bbh": {"rate": 30}}}],
)
def test_the_short_key_is_the_long_one(keys):
    assert GWTC4.updated(keys) == LONG != GWTC4


def test_in_configs_sweeps_and_draws():
    config = parse_config(
        {
            "scenarios": {"a": {"base": "gwtc4", "bbh.rate": 30}},
            "sweep": {"base": "gwtc4", "parameters": {"bbh.rate": [30]}},
        }
    )
    assert config.scenario("a") == config.scenario("sweep-0000") == LONG
    background = Background(GWTC4)
    np.testing.assert_allclose(
        background.omega_gw_draws(25, {"bbh.rate": [30]}), Background(LONG).omega_gw(25), rtol=5e-3
    )
    with pytest.raises(InputError, match="given twice"):
        background.omega_gw_draws(25, {"bbh.rate": [30], "population.components.bbh.rate": [20]})


def test_a_component_never_hides_a_key_of_the_scenario():
    mixed = GWTC4.updated({"population.components.detector": {"model": "neutron_stars"}})
    assert mixed.updated({"detector.noise_curve": "CE"}).detector.noise_curve == "CE"


@pytest.mark.parametrize(
    ("key", "named"),
    [("population.rate", "bbh.rate or bns.rate or nsbh.rate"), ("population.history.gamma", "bbh.history.gamma or")],
)
def test_a_key_without_its_component_is_told_the_right_one(key, named):
    with pytest.raises(InputError, match=f"^{key}: .*{named}"):
        GWTC4.updated({key: 3})


def test_a_new_model_warns_and_its_advice_keeps_the_rate():
    change = {"population.components.bbh.model": "power_law_peak"}
    with pytest.warns(ConfigWarning, match="resets rate from .* history.gamma from 3.2 to 2.7") as caught:
        assert GWTC4.updated(change).population.components["bbh"].rate == 15
    advice = {key: yaml.safe_load(value) for key, value in re.findall(r"(\S+)=([^,\s]+)", str(caught[0].message))}
    with warnings.catch_warnings(action="error"):
        new, old = (s.population.components["bbh"] for s in (GWTC4.updated(change | advice), GWTC4))
    assert (new.rate, new.rate_redshift, new.history) == (old.rate, old.rate_redshift, old.history)


def test_only_a_chosen_rate_warns():
    with warnings.catch_warnings(action="error"):
        mine = preset("corrected").updated({"population": {"model": "power_law_peak"}})
        mine.updated({"population.model": "neutron_stars"})
    with pytest.warns(ConfigWarning, match="population.rate=40"):
        mine.updated({"population.rate": 40}).updated({"population.model": "neutron_stars"})


@pytest.mark.parametrize("depth", [80, 5000])
def test_deep_yaml_is_refused_for_its_depth(tmp_path, depth):
    (tmp_path / "deep.yaml").write_text("a: " + "[" * depth + "]" * depth)
    with pytest.raises(InputError, match="deep.yaml: .* nested more deeply"):
        read_config(tmp_path / "deep.yaml")
