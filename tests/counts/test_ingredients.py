import astropy.constants
import numpy as np
import pytest
from astropy import units as u
from astropy.cosmology import Planck18
from gwbdist import constants
from gwbdist.counts.lensing import Magnification
from gwbdist.detectors.antenna import antenna_factor, antenna_patterns
from gwbdist.populations.grid import MassNodes
from gwbdist.populations.models.stellar_remnants import remnant_mass
from scenarios import background
from scipy.integrate import dblquad, quad


def test_constants_and_cosmology_are_astropys():
    assert pytest.approx(astropy.constants.GM_sun.value) == constants.GM_SUN
    assert pytest.approx([u.Mpc.to("m"), u.AU.to("m"), u.yr.to("s")]) == [constants.MPC, constants.AU, constants.YEAR]
    z, cosmology = np.array([1e-4, 0.1, 2, 15]), background("paper").cosmology
    np.testing.assert_allclose(cosmology.luminosity_distance(z), Planck18.luminosity_distance(z).si.value, rtol=1e-5)
    np.testing.assert_allclose(cosmology.age(z), Planck18.age(z).si.value, rtol=1e-5)


@pytest.mark.parametrize("name", ["paper", "corrected"])
def test_antenna_distribution_against_random_directions(name):
    sky, phi, tilt, psi = np.random.default_rng(0).uniform(-1, 1, (4, 1_000_000))
    drawn = antenna_factor(*antenna_patterns(sky, np.pi * phi, np.pi * psi * (name == "corrected")), tilt)
    antenna, step = background(name).antenna, background(name).step
    edges = np.exp(antenna.log_amplitude(step) + step / 2)
    assert np.abs(np.cumsum(antenna.weights) - np.searchsorted(np.sort(drawn), edges) / drawn.size).max() < 2e-3
    assert antenna.weights.min() >= 0


@pytest.mark.parametrize("limit", [1e-4, 1e-3, 0.05])
def test_the_faintest_antenna_factors_against_quadrature(limit):
    """At fixed θ and ι, Q² runs from b² to a² as sin² of a uniform angle."""
    antenna, step = background("paper").antenna, background("paper").step
    last = round(np.log(limit) / step)
    q = np.exp((last + 0.5) * step)

    def share(y, x):
        a, b = (1 + x**2) * (1 + y**2) / 4, x * y
        return 2 / np.pi * np.arcsin(np.sqrt((q**2 - b**2) / (a**2 - b**2)))

    parts = [dblquad(share, *ends, 0, lambda x: min(1, q / x), epsabs=0, epsrel=1e-5)[0] for ends in ((0, q), (q, 1))]
    assert antenna.weights[: last + 1 - antenna.start].sum() == pytest.approx(sum(parts), rel=5e-3, abs=0)


@pytest.mark.parametrize("width", ["printed", "square_root", "solved"])
@pytest.mark.parametrize("depth", [1e-5, 2e-3])
def test_magnification_against_quadrature(depth, width):
    lens = Magnification(depth, width)
    pieces = [(0.2, 1 - 8 * lens.sigma), (1 - 8 * lens.sigma, 1), (1, lens.knee), (lens.knee, 2), (2, np.inf)]
    total, mean = (sum(quad(lambda mu, k=k: mu**k * lens.pdf(mu), *ends)[0] for ends in pieces) for k in (0, 1))
    assert (total, mean) == pytest.approx((1, lens.mean), abs=1e-6)
    assert (abs(mean - 1) < 1e-6) == (width == "solved")
    assert lens.amplitude_factor(1 / 256, 3000).moment(2, 1 / 256) == pytest.approx(mean, abs=1e-6)


def test_remnant_masses_in_each_branch():
    light = 1.1 + 0.2 * np.exp(15 / 4) - 2.25
    np.testing.assert_allclose(remnant_mass(np.array([9, 26, 31, 60]), 0.25), [1.3, light, 18.1625, 30.175])


@pytest.mark.parametrize("crowding", [1.0, 1.5])
def test_mass_nodes_keep_three_moments_and_atoms(crowding):
    nodes, mass = MassNodes(5, 80, 1, crowding), np.geomspace(5, 80, 5000)
    weights = nodes.deposit(mass, mass**-1.7)
    for power in (0, 5 / 6, 5 / 3):
        assert weights @ nodes.mass**power == pytest.approx(mass**-1.7 @ mass**power, rel=1e-9)
    assert nodes.deposit(np.array([5.0]), np.ones(1))[0] == 1
    assert nodes.deposit(np.array([17.3]), np.ones(1)).min() >= 0
