"""Overlap functions, the estimator's noise and sensitivity curves; and the detector's units."""

import pickle

import numpy as np
import pytest
from astropy import units as u
from gwbdist import Background
from gwbdist.config.detector import SITES
from gwbdist.constants import MPC, YEAR
from gwbdist.detectors.sites import position, response_tensor
from gwbdist.errors import InputError
from matplotlib.figure import Figure
from scipy.integrate import quad

HUBBLE = 67.66e3 / MPC


def detector(network, **keys):
    return Background.from_scenario("gwtc3", {"detector.network": network, **keys}).detector


@pytest.fixture(scope="module")
def hl():
    return detector("HL")


@pytest.mark.parametrize("pair", [("H1", "L1"), ("L1", "V1"), ("K1", "E2"), ("E1", "E3"), ("E1", "E1")])
def test_the_overlap_is_the_sky_average_of_the_antenna_patterns(hl, pair):
    z, weight = (part[:, None] for part in np.polynomial.legendre.leggauss(60))
    phi, s = np.linspace(0, 2 * np.pi, 120, endpoint=False), np.sqrt(1 - z**2)
    n = np.stack(np.broadcast_arrays(s * np.cos(phi), s * np.sin(phi), z), axis=-1)
    east = np.stack(np.broadcast_arrays(-np.sin(phi), np.cos(phi), 0 * z), axis=-1)
    m = np.cross(east, n) + 1j * east
    first, second = (np.einsum("...i,ij,...j", m, response_tensor(SITES[name]), m) for name in pair)
    delay = n @ (position(SITES[pair[0]]) - position(SITES[pair[1]]))
    for f in (0.0, 25.0, 120.0):
        mean = (weight / 2 * (first * second.conj()).real * np.cos(2 * np.pi * f * delay)).sum() / phi.size
        assert hl.overlap(*pair, f) == pytest.approx(5 / 2 * mean, abs=1e-9)


def test_the_sites_lie_where_lalsuite_has_them():
    lal = pytest.importorskip("lal")
    known = {d.frDetector.prefix: d.location for d in lal.CachedDetectors}
    for name, geometry in SITES.items():
        assert position(geometry) * lal.C_SI == pytest.approx(known[name], abs=1.0)


@pytest.mark.parametrize("index", [0, 2 / 3, 3])
def test_sigma_of_two_aligned_interferometers_in_white_noise(index):
    twins = detector(["H1", "H1"], **{"detector.noise_curve": ([5, 2000], [1e-23, 1e-23]), "detector.band": [20, 200]})
    integral = quad(lambda f: ((f / 25) ** index * 3 * HUBBLE**2 / (10 * np.pi**2 * f**3) / 1e-46) ** 2, 20, 200)[0]
    assert twins.sigma("1 yr", index) / (2 * YEAR * integral) ** -0.5 == pytest.approx(1, rel=1e-6)


def test_each_power_law_at_the_snr_touches_the_sensitivity_curve(hl):
    f = np.geomspace(10, 1700, 2000)
    curve = hl.sensitivity(f, "2 yr", snr=3)
    for index in (-2, 0, 2 / 3, 3):
        assert (3 * hl.sigma("2 yr", index) * (f / 25) ** index / curve).max() == pytest.approx(1, rel=1e-3)


def test_the_curve_draws_itself_and_pickles(hl):
    curve = pickle.loads(pickle.dumps(hl.sensitivity_curve("1 yr", snr=2)))
    axes = curve.plot(Figure().subplots(), color="red")
    assert axes.lines[0].get_color() == "red"
    assert axes.lines[0].get_ydata().min() / hl.sigma(YEAR, 0) == pytest.approx(2, rel=1e-3)
    assert "HL, 1 yr, SNR 2" in repr(curve)


def test_a_site_given_by_its_place_has_its_number_for_a_name():
    place = {"latitude": -30, "longitude": 116, "arms": [0, 90], "noise_curve": "CE"}
    network = detector(["H1", place, "L1"])
    assert network.sites == ("H1", "site 2", "L1")
    assert network.overlap("site 2", "site 2", 50) == pytest.approx(1)
    assert repr(network) == "<Network H1+site 2+L1: H1, L1 with A+; site 2 with CE; 10 to 1700 Hz>"
    with pytest.raises(InputError, match="unknown site 'G1'.*site 2"):
        network.overlap("H1", "G1", 50)


@pytest.mark.parametrize("network", [None, ["H1"]])
def test_one_interferometer_cannot_search(network):
    one = detector(network)
    for call in (
        lambda: one.overlap("H1", "L1", 25),
        lambda: one.sigma("1 yr"),
        lambda: one.sensitivity(25, "1 yr"),
        lambda: one.sensitivity_curve("1 yr"),
    ):
        with pytest.raises(InputError, match="needs a network"):
            call()


def test_quantities_give_the_same_plain_numbers(hl):
    f, hubble = [0.025, 0.1] * u.kHz, 67.66 * u.km / u.s / u.Mpc
    for converted, plain in (
        (hl.omega_sensitivity(f, hubble, 1 * u.yr, 250 * u.mHz), hl.omega_sensitivity([25, 100], HUBBLE, YEAR, 0.25)),
        (hl.overlap("H1", "L1", f), hl.overlap("H1", "L1", [25, 100])),
        (hl.sensitivity(f, 1 * u.yr), hl.sensitivity([25, 100], YEAR)),
        (hl.optimal_snr_per_amplitude((60 * u.Msun).to("kg"), 0.25), hl.optimal_snr_per_amplitude(60, 0.25)),
        (hl.frequency_at(50 * u.percent), hl.frequency_at(0.5)),
    ):
        assert not isinstance(converted, u.Quantity)
        assert converted / plain == pytest.approx(1)
    with pytest.raises(InputError, match="frequency"):
        hl.sensitivity(25 * u.s, YEAR)


@pytest.mark.parametrize("name", ["ajith2008", "IMRPhenomXAS"])
def test_a_waveform_names_itself_and_converts_quantities(name):
    waveform, mass = Background.from_scenario("gwtc3", {"waveform": name}).waveform, (60 * u.Msun).to("kg")
    assert repr(waveform).startswith(f"<Waveform {name}: ")
    assert waveform.end(mass, 0.25) == pytest.approx(waveform.end(60, 0.25))
    assert waveform.gain(0.2 * u.kHz, mass, 0.25) == pytest.approx(waveform.gain(200, 60, 0.25))
