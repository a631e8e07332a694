import numpy as np
import pytest
from astropy import units as u
from gwbdist import Background, InputError, SampledPopulation, ValidityWarning
from gwbdist.constants import ANGULAR_EFFICIENCY, YEAR
from gwbdist.statistics.gaussianity import BODY, rayleigh_departure
from scenarios import background


def test_quantities_and_text_mean_the_same_as_si():
    paper = background("paper")
    expected = paper.distribution(frequency=50.0, duration=60.0).mean_square, paper.distribution(50, 60).active_sources
    for modes in (paper.distribution(0.05 * u.kHz, 1 * u.min), paper.distribution(50, "1 min")):
        assert (modes.mean_square, modes.active_sources) == expected
    assert paper.omega_gw([0.025] * u.kHz)[0] == paper.omega_gw(25)


@pytest.mark.parametrize(("frequency", "threshold"), [(50, None), (500, None), (50, 12), (500, 8)])
def test_the_counts_and_the_spectrum_hold_the_same_power(frequency, threshold):
    """Eqs. II.29 and II.30, which hold where ⟨Q²⟩ = 4/25."""
    corrected = background("corrected")
    psd = 2 * corrected.distribution(frequency, snr_threshold=threshold).mean_square / ANGULAR_EFFICIENCY
    omega = 4 * np.pi**2 / (3 * corrected.cosmology.hubble_constant**2) * frequency**3 * psd
    assert omega / corrected.omega_gw(frequency, threshold, apparent=True) == pytest.approx(1, abs=1e-3)


def test_no_source_passes_the_cut_on_its_own_snr():
    """At 10 Hz nearly every source is in its inspiral; whatever is left plus whatever is bright is all there is."""
    corrected = background("corrected")
    removed = corrected.distribution(10).active_sources - corrected.distribution(10, snr_threshold=12).active_sources
    assert removed == pytest.approx(corrected.bright_rate(12) * YEAR, rel=5e-3)
    assert corrected.distribution(10, lensing=True, snr_threshold=12).tail_coefficient == 0


def test_subtracting_for_part_of_the_time():
    paper = background("paper")
    none, all_year = paper.distribution(50), paper.distribution(50, snr_threshold=12)
    quarter = paper.distribution(50, snr_threshold=12, subtraction_duration="3 months")
    assert quarter.tail_coefficient / none.tail_coefficient == pytest.approx(0.75)
    assert quarter.mean_square / (0.75 * none.mean_square + 0.25 * all_year.mean_square) == pytest.approx(1, abs=1e-4)


def test_overrides_and_the_three_normalisations():
    toy = background("toy")
    heavier = Background.from_scenario("toy", overrides={"population": {"progenitor_mass_range": [10, 60]}})
    assert heavier.lightest_chirp_mass == pytest.approx(10 / 2**0.2)
    given = toy.updated({"population": {"normalisation": "total_sources", "total_sources": 2 * toy.total_sources}})
    assert given.omega_gw(25) / toy.omega_gw(25) == pytest.approx(2)


def test_above_every_cut_off_there_is_nothing():
    toy = background("toy")
    assert (toy.distribution(5000).zero_probability, toy.omega_gw(5000)) == (1, 0)


def test_the_valid_range():
    paper = background("paper")
    with pytest.warns(ValidityWarning, match="stationary-phase"):
        paper.distribution(5, 1.0)
    with pytest.warns(ValidityWarning, match="from merging"):
        paper.omega_gw(1e-3)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"frequency": -1}, "frequency"),
        ({"frequency": 50 * u.m}, "frequency"),
        ({"frequency": 50, "duration": 0}, "duration"),
        ({"frequency": 50, "duration": "1 fortnight"}, "not a duration"),
        ({"frequency": 50, "snr_threshold": 0}, "snr_threshold"),
        ({"frequency": 50, "subtraction_duration": 1}, "needs an snr_threshold"),
    ],
)
def test_bad_requests(arguments, cause):
    with pytest.raises(InputError, match=cause):
        background("paper").distribution(**arguments)


def test_a_population_object_survives_a_change_of_cosmology():
    mine = Background.from_population(SampledPopulation([30.0], [30.0], rate=20.0))
    other = mine.updated({"cosmology.name": "Planck15"})
    assert other.omega_gw(25) / mine.omega_gw(25) == pytest.approx(1, abs=0.02)
    with pytest.raises(InputError, match="population object"):
        mine.updated({"population.rate": 5}).omega_gw(25)
    assert list(background("gwtc3").components["bns"].updated({"cosmology.radius": 13}).grids) == ["bns"]


def test_steps_in_the_counts_cost_no_power():
    """Deep subtraction by each source's own SNR cuts the counts off sharply, and leaves a Gaussian background."""
    deep = background("gwtc3").updated({"detector.noise_curve": "CE"})
    rates, modes = deep.source_rates(25, snr_threshold=4), deep.distribution(25, YEAR, snr_threshold=4)
    assert modes.mean_square / rates.histogram.moment(2, rates.step) == pytest.approx(1, abs=2e-5)
    assert rayleigh_departure(modes) < 1e-4


def test_the_departure_from_rayleigh_follows_the_kurtosis_to_small_values():
    """The first Edgeworth term: P/P_Rayleigh − 1 = κ L₂(h²/⟨h²⟩)/2, with κ = Σ A⁴/(Σ A²)² below 1e-6 here."""
    modes = background("toy").distribution(50, 100 * YEAR, snr_threshold=12)
    t = BODY**2
    expected = modes.counts.moment(4) / modes.mean_square**2 * np.abs(t**2 / 2 - 2 * t + 1).max() / 2
    assert expected < 1e-6
    assert rayleigh_departure(modes) == pytest.approx(expected, rel=1e-2, abs=0)
