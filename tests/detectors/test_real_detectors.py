"""Waveforms and networks. The figures are from independent sums with LALSuite's waveform and geometry."""

from functools import cache

import numpy as np
import pytest
from gwbdist import Background, CallablePopulation
from gwbdist.config.detector import SITES
from gwbdist.constants import YEAR
from gwbdist.detectors.sites import response_tensor
from gwbdist.errors import InputError
from gwbdist.inputs.noise import read_noise_curve
from gwbdist.validation.network import black_holes
from gwbdist.validation.real_waveforms import face_on
from gwbdist.waveforms.approximants import tabulate_gain
from gwbdist.waveforms.waveform_table import load_waveform


@cache
def population(name):
    if name == "heavy":
        return black_holes()
    light = CallablePopulation(
        lambda m1, m2: 1 / (m1 - 1.2),
        (1.2, 2),
        lambda z: 130 * (1 + z) ** 2.7 * (1 + 2.9**-5.6) / (1 + ((1 + z) / 2.9) ** 5.6),
    )
    return Background.from_population(light, {"waveform": "IMRPhenomXAS"})


@pytest.mark.parametrize(
    ("name", "mergers", "omega"),
    [
        ("heavy", 79_694, [2.222e-10, 3.579e-10, 7.764e-10, 1.020e-9]),
        ("light", 518_012, [6.220e-11, 1.1265e-10, 2.642e-10, 4.597e-10]),
    ],
)
def test_the_spectrum_with_phenom_xas(name, mergers, omega):
    assert population(name).merger_rate * YEAR == pytest.approx(mergers, rel=2e-3)
    np.testing.assert_allclose(population(name).omega_gw([10, 25, 100, 300]), omega, rtol=2e-3)


def test_the_template_gives_black_holes_more():
    np.testing.assert_allclose(population("heavy").updated({"waveform": "ajith2008"}).omega_gw(25), 4.635e-10, 2e-3)


def at(curve, *sites):
    return [{"site": site, "noise_curve": curve} for site in sites]


@pytest.mark.parametrize(
    ("network", "lowest", "heavy", "light"),
    [
        ("HL", 10, (477, 0.788, 0.740), (21.9, 0.972, 0.966)),
        ("ET", 5, (49_610, 0.0612, 0.0320), (21_380, 0.678, 0.597)),
        (at("CE", "H1"), 5, (67_740, 0.0257, 0.00312), (130_400, 0.366, 0.227)),
        ("ET+2CE", 5, (77_550, 0.00141, 0.00025), (260_900, 0.152, 0.0852)),
    ],
)
def test_what_a_network_resolves_and_leaves(network, lowest, heavy, light):
    for name, expected in {"heavy": heavy, "light": light}.items():
        seen = population(name).updated({"detector": {"network": network, "band": (lowest, 1700)}})
        left = [seen.omega_gw(25, 12, apparent=apparent) / seen.omega_gw(25) for apparent in (False, True)]
        for value, figure in zip([seen.bright_rate(12) * YEAR, *left], expected, strict=True):
            assert value == pytest.approx(figure, rel=0.02 if figure < 0.004 else 0.005)
        power = [seen.distribution(25, YEAR, snr_threshold=cut).mean_square for cut in (12, None)]
        assert power[0] / power[1] == pytest.approx(left[1], rel=5e-3)


def test_one_detector_leaves_more_energy_than_power_unless_the_cut_ignores_orientation():
    single = population("heavy").updated({"detector": {"noise_curve": "CE", "band": (5, 1700)}})
    assert single.omega_gw(25, 12) / single.omega_gw(25) == pytest.approx(0.0257, rel=5e-3)
    assert single.omega_gw(25, 12) / single.omega_gw(25, 12, apparent=True) == pytest.approx(8.2, rel=0.02)
    papers = population("heavy").updated({"subtraction.rule": "newtonian"})
    assert papers.omega_gw(25, 12) / papers.omega_gw(25, 12, apparent=True) == pytest.approx(1, abs=1e-9)


def test_a_triangles_mode_has_three_quarters_of_the_power_and_its_band_starts_with_its_curve():
    triangle = population("heavy").updated({"detector.network": "ET"})
    powers = [part.distribution(25, YEAR).mean_square for part in (triangle, population("heavy"))]
    assert powers[0] / powers[1] == pytest.approx(0.75, rel=1e-3)
    assert triangle.detector.band[0] == read_noise_curve("ET-D").frequency[0] <= 2


def test_a_site_by_its_place_is_the_named_one():
    latitude, longitude, *arms = SITES["V1"][:4]
    place = {"latitude": latitude, "longitude": longitude, "arms": arms}
    rates = [population("heavy").updated({"detector.network": ["H1", v]}).bright_rate(12) for v in ("V1", place, "L1")]
    assert rates[1] == pytest.approx(rates[0], rel=1e-9) and abs(rates[2] / rates[0] - 1) > 0.02


@pytest.mark.parametrize(
    ("keys", "choice"),
    [
        ({"detector.network": "HLX"}, r"ET\+2CE"),
        ({"detector.network": ["H2"]}, "K1"),
        ({"waveform": "IMRPhenomXYZ"}, "IMRPhenomXAS"),
        ({"observation.window": "hannn"}, "tukey"),
    ],
)
def test_an_unknown_name_gets_the_choices(keys, choice):
    with pytest.raises(InputError, match=choice):
        Background.from_scenario("corrected", keys)


def test_the_sites_are_lalsuites():
    lal = pytest.importorskip("lal")
    for name, geometry in SITES.items():
        np.testing.assert_allclose(response_tensor(geometry), lal.cached_detector_by_prefix[name].response, atol=2e-6)


def test_the_bundled_table_is_lalsuites():
    pytest.importorskip("lalsimulation")
    bundled, remade = load_waveform("IMRPhenomXAS"), tabulate_gain("IMRPhenomXAS")
    np.testing.assert_allclose(bundled.table, remade["table"], atol=2e-3)
    for m1, m2 in [(36, 29), (23, 2.6), (1.5, 1.3)]:
        mass, f = m1 + m2, np.geomspace(1, 2e4, 60) / (m1 + m2)
        direct = (face_on(f, m1, m2) * f ** (7 / 6)) ** 2
        gains = [np.exp(w.log_gain(f, mass, m1 * m2 / mass**2)) for w in (bundled, load_waveform("ajith2008"))]
        np.testing.assert_allclose(gains[0] / gains[0][0], direct / direct[0], rtol=0.01)
        assert np.abs(gains[1] * direct[0] / direct - 1).max() > 0.2


def test_another_approximant_and_a_precessing_one():
    pytest.importorskip("lalsimulation")
    ratio = population("heavy").updated({"waveform": "IMRPhenomD"}).omega_gw(25) / population("heavy").omega_gw(25)
    assert 1e-5 < abs(ratio - 1) < 0.02
    with pytest.raises(InputError, match="precess"):
        Background.from_scenario("corrected", {"waveform": "IMRPhenomXPHM"})
