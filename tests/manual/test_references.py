"""The API page and the config's schema, which are made from the code."""

import re

import gwbdist
import jsonschema
import pytest
import yaml
from gwbdist import InputError
from gwbdist.config.presets import PRESETS
from gwbdist.config.workflow import parse_config
from gwbdist.manual.api_reference import api_reference
from gwbdist.manual.config_schema import config_schema_text
from gwbdist.paths import ROOT
from snakemake.utils import validate


@pytest.fixture(scope="module")
def schema():
    loaded = yaml.safe_load(config_schema_text())
    jsonschema.Draft202012Validator.check_schema(loaded)
    return jsonschema.Draft202012Validator(loaded)


def test_the_api_page_has_sphinx_expand_every_export():
    assert sorted(re.findall(r":: gwbdist\.(\w+)", api_reference())) == gwbdist.__all__


def test_the_schema_takes_the_built_in_scenarios_in_part_and_in_full(schema):
    schema.validate({"scenarios": yaml.safe_load(yaml.safe_dump(PRESETS))})
    schema.validate({"scenarios": {name: s.model_dump(mode="json") for name, s in parse_config().named.items()}})


@pytest.mark.parametrize(
    ("text", "is_valid"),
    [
        (re.sub(r"(?m)^# (?=[a-z]+:| )", "", (ROOT / "config/config.yaml").read_text()), True),
        (re.search(r"```yaml\n(.*?)```", (ROOT / "config/README.md").read_text(), re.DOTALL)[1], True),
        ("{events: null, detector.noise_curve: CE, observation: {duration: 1 yr, window: [tukey, 0.5]}}", True),
        ("scenarios: {gwtc3: {population: {components: {nsbh: null, bns: {rate: 1e2}}}}}", True),
        ("detector: {network: [H1, {site: V1, noise_curve: CE}], band: [5, 1e3]}", True),
        ("sorce: download", False),
        ("download: {retries: 11}", False),
        ("detector: {band: [10]}", False),
        ("scenarios: {a b: {}}", False),
        ("scenarios: {mine: {population: {model: unheard_of}}}", False),
        ("scenarios: {mine: {population: {rate: plenty}}}", False),
    ],
    ids=lambda value: str(value)[:30],
)
def test_the_schema_and_the_model_agree(schema, text, is_valid):
    config = yaml.safe_load(text)
    assert schema.is_valid(config) == is_valid
    if is_valid:
        parse_config(config)
    else:
        with pytest.raises(InputError):
            parse_config(config)


def test_the_defaults_that_snakemake_fills_in_change_nothing():
    config = {"observation": {}, "download": {}, "scenarios": {"toy": {"observation": {}}}}
    validate(config, str(ROOT / "workflow/schemas/config.schema.yaml"))
    assert config["download"]["retries"] == 3
    assert parse_config(config).named == parse_config().named
