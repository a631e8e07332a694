"""What every population must do. To add one, give it an entry in `CASES`, with values from outside the library."""

import warnings
from typing import NamedTuple

import numpy as np
import pytest
from gwbdist import Background, CallablePopulation, SampledPopulation
from gwbdist.constants import RATE_UNIT, YEAR
from gwbdist.populations.grid_file import read_grids, write_grids
from populations import reference as ref
from populations.reference import PARENT, Expected


class Case(NamedTuple):
    background: Background
    expected: Expected
    tolerance: float = 0.005
    #: For the two values at z = 0.
    local_tolerance: float = 0.005


def configured(**population):
    return Background.from_scenario("corrected", {"population": population})


def neutron_stars(rate=130):
    return ref.expected(rate * ref.delayed_madau(0.02), *ref.independent(ref.uniform(1.2, 2), ref.uniform(1.2, 2)))


def mixed(rate=33):
    return ref.expected(rate * ref.delayed_madau(0.02), *ref.independent(ref.log_uniform(5, 50), ref.uniform(1.2, 2)))


def power_law_peak(_):
    masses = {"alpha": 3, "beta": 2, "mmin": 6, "mmax": 70, "delta_m": 3, "lam": 0.1, "mpp": 30, "sigpp": 3}
    expected = ref.expected(15 * ref.madau(ref.Z), *ref.power_law_peak(**masses))
    return Case(configured(model="power_law_peak", **masses), expected)


def gwtc3(_):
    rate = 28.1 * ref.madau(ref.Z, 2.9) / ref.madau(0.2, 2.9)
    black_holes = ref.expected(rate, *ref.power_law_peak(3.37, 0.76, 4.89, 88.81, 5.23, 0.04, 33.6, 4.59))
    return Case(Background.from_scenario("gwtc3"), ref.added(black_holes, neutron_stars(), mixed()))


def two_peaks(_):
    """Far from the defaults: the primary has no taper, and a peak straddles each of its limits."""
    keys = {"alpha_1": -1, "alpha_2": 3, "break_mass": 20, "mmax": 60, "lam_0": 0.5, "lam_1": 0.3, "beta": -0.5}
    keys |= {"mpp_1": 8, "sigpp_1": 2, "mpp_2": 55, "sigpp_2": 6, "mlow_1": 9, "delta_m_1": 0, "mlow_2": 3}
    masses = ref.two_peaks((-1, 3), 20, 60, (0.5, 0.3, 0.2), [(8, 2), (55, 6)], (9, 1e-9), (3, 4.91), -0.5)
    return Case(configured(model="broken_power_law_two_peaks", **keys), ref.expected(19 * ref.madau(ref.Z), *masses))


def gwtc4(_):
    peaks, tapers = [(9.764, 0.649), (32.763, 3.918)], [(5.059, 4.321), (3.551, 4.91)]
    masses = ref.two_peaks((1.728, 4.512), 35.622, 300, (0.361, 0.586, 0.053), peaks, *tapers, 1.171)
    expected = ref.added(ref.expected(19 * ref.madau(ref.Z, 3.2), *masses), neutron_stars(44), mixed(28))
    # The reference is Newtonian, as the 2008 template is at its frequency.
    return Case(Background.from_scenario("gwtc4", {"waveform": "ajith2008"}), expected)


def schechter(_):
    """The model of supermassive binaries, with masses that a detector on the ground can subtract."""
    keys = {"alpha": -0.5, "cutoff_mass": 8, "chirp_mass_range": (5, 60), "mass_ratio": 0.4, "rate": 20}
    rate = 20 * (1 + ref.Z) ** 2 * np.exp(-ref.Z / 0.7)
    background = configured(model="supermassive", history={"z_fade": 0.7, "z_max": 10}, **keys)
    return Case(background, ref.expected(rate, *ref.schechter(-0.5, 8, 5, 60)))


def file_without_z(folder):
    """Uniform in m, with the weights that make it uniform in ln m."""
    m1, m2, _ = ref.independent(ref.uniform(*ref.MASS_RANGE, 60), ref.uniform(*ref.MASS_RANGE, 60))
    file = ref.write_samples(folder / "masses.csv", m1=m1.ravel(), m2=m2.ravel(), weight=1 / (m1 * m2).ravel())
    return Case(configured(model="samples", file=file, rate=20), PARENT)


def file_with_z(folder):
    m1, m2, z, total = ref.draw()
    file = ref.write_samples(folder / "mergers.csv", m1=m1, m2=m2, z=z, weight=np.full(z.size, total / z.size))
    return Case(configured(model="samples", file=file, weights="absolute"), PARENT, local_tolerance=0.05)


def sampled(_):
    """Mergers per comoving volume, as a simulated box gives them."""
    m1, m2, z, total = ref.draw(per_redshift=ref.RATE / ((1 + ref.Z) * ref.HUBBLE * ref.YEAR))
    population = SampledPopulation(m1, m2, z, np.full(z.size, total / z.size), weight_measure="comoving_density")
    return Case(Background.from_population(population), PARENT, local_tolerance=0.02)


def functions(_):
    population = CallablePopulation(lambda m1, m2: 1 / (m1 * m2), ref.MASS_RANGE, lambda z: 20 * ref.madau(z))
    return Case(Background.from_population(population), PARENT)


CASES = {
    # These two are from a separate quasi-Monte-Carlo integration of the paper's definitions, good to 0.2%.
    "toy": lambda _: Case(Background.from_scenario("toy"), Expected(133.7, 2.377e6, 6.10e-9, 1.228e-79, 25, 50)),
    "paper": lambda _: Case(Background.from_scenario("paper"), Expected(1607, 2.965e6, 7.95e-9, 3.67e-79, 25, 50)),
    "power_law_peak": power_law_peak,
    "neutron_stars": lambda _: Case(configured(model="neutron_stars"), neutron_stars()),
    "mixed": lambda _: Case(configured(model="neutron_star_black_hole"), mixed()),
    "gwtc3": gwtc3,
    "two_peaks": two_peaks,
    "gwtc4": gwtc4,
    "schechter": schechter,
    "file_without_z": file_without_z,
    "file_with_z": file_with_z,
    "SampledPopulation": sampled,
    "CallablePopulation": functions,
}


@pytest.fixture(scope="module", params=CASES)
def case(request, tmp_path_factory):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        built = CASES[request.param](tmp_path_factory.mktemp("samples"))
        assert built.background.grids
    return built


def close(value, expected, tolerance):
    return abs(value / expected - 1) < tolerance


def test_rates(case):
    assert close(case.background.rate_density(0) / RATE_UNIT, case.expected.local_rate, case.local_tolerance)
    assert close(case.background.merger_rate * YEAR, case.expected.mergers, case.tolerance)


def test_energy_density(case):
    assert close(case.background.omega_gw(case.expected.frequency), case.expected.omega, case.tolerance)


def test_tail_is_that_of_the_local_population(case):
    modes = case.background.distribution(case.expected.tail_frequency)
    assert close(modes.tail_coefficient, case.expected.tail, case.local_tolerance)
    far = 300 * np.sqrt(modes.mean_square)
    assert close(modes.pdf(far) * far**4, modes.tail_coefficient, 0.01)


def test_subtracted_distribution_is_normalised_and_holds_the_spectrum(case):
    background, f = case.background, 50.0
    modes, omega = background.distribution(f, "1 day", snr_threshold=12.0), background.omega_gw(f, 12.0, apparent=True)
    assert 0 < omega < background.omega_gw(f) and modes.tail_coefficient == 0
    h = np.sqrt(modes.mean_square) * np.geomspace(1e-3, 4, 50)
    assert np.trapezoid(modes.pdf(h) * h, np.log(h)) == pytest.approx(1, abs=1e-3)
    # ⟨h²⟩ is half the one-sided spectrum, of which a detector takes in ⟨Q²⟩ out of the 4/5 in both polarisations.
    power = 3 * ref.HUBBLE[0] ** 2 * omega / (4 * np.pi**2 * f**3)
    q_squared = {"printed": 37 / 225, "polarised": 4 / 25}[background.scenario.antenna]
    assert close(modes.mean_square, power * q_squared / (4 / 5), 0.003)


def test_grid_is_physical_and_survives_storage(case, tmp_path):
    grids = case.background.grids
    write_grids(tmp_path / "grid.npz", grids)
    stored = read_grids(tmp_path / "grid.npz")
    assert list(stored) == list(grids)
    for name, grid in grids.items():
        assert np.isfinite(grid.mergers).all() and (grid.mergers >= 0).all()
        assert grid.rates.redshift[0] == 0 and (np.diff(grid.rates.redshift) > 0).all()
        assert np.array_equal(stored[name].mergers, grid.mergers)
        assert stored[name].total_sources == grid.total_sources
