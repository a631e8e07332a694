import re
import warnings

import numpy as np
import pytest
from astropy import units
from gwbdist import AccuracyWarning, Background, CallablePopulation, InputError, SampledPopulation
from gwbdist.config.populations import Samples
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.constants import RATE_UNIT, YEAR
from gwbdist.populations.cosmology import load_cosmology
from gwbdist.populations.sampled import read_samples
from gwbdist.populations.samples import binning, nearby
from populations import reference as ref

PLAIN = "m1,m2,z,weight\n30.5,20.25,0.5,2\n10,12.5,1.5,1\n"


def read(tmp_path, content, encoding="utf-8", **keys):
    (file := tmp_path / "samples.csv").write_text(content, encoding=encoding)
    return read_samples(Samples(file=str(file), **({"rate": 10} | keys)))


def background(**population):
    return Background.from_scenario("corrected", {"population": population})


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        (PLAIN, "utf-8-sig"),
        (PLAIN.replace(",", "\t"), "utf-16"),
        (PLAIN.replace(",", ";").replace(".", ","), "cp1252"),
        ("Run 7\n\nMass_1 [Msun],MASS_2,channel,Redshift,W\n30.5,20.25,CE,0.5,2\n,,,,\n10,12.5,SMT,1.5,1\n", "utf-8"),
        ("# z_merg S1_mass S2_mass weights\n0.5 3.05D1 20.25 2\n1.5 10 12.5 1\n7 50 50 0\n", "utf-8"),
    ],
)
def test_tables_as_people_save_them(tmp_path, content, encoding):
    found = read(tmp_path, content, encoding)
    values = [found.m1, found.m2, found.redshift, found.weights]
    assert np.array_equal(values, [[30.5, 10], [20.25, 12.5], [0.5, 1.5], [2, 1]])


def test_columns_can_be_chosen_and_ignored(tmp_path):
    content = "BH a,BH b,m1,Z,weight,rate\n30,20,90,0.02,5,2\n10,12,40,0.001,6,1\n"
    found = read(tmp_path, content, columns={"m1": "BH a", "m2": "BH b", "z": False, "weight": "rate"})
    assert np.array_equal([found.m1, found.m2, found.weights], [[30, 10], [20, 12], [2, 1]]) and found.redshift is None
    assert read(tmp_path, "m1,m2,z\n9,8,0.02\n9,8,0.05\n", columns={"z": "z"}).redshift.tolist() == [0.02, 0.05]


@pytest.mark.parametrize(
    ("content", "keys", "cause"),
    [
        ("", {}, "is empty"),
        ("m1,m2\n", {}, "no rows"),
        ("m1,chi\n30,0.5\n", {}, "has no column m2"),
        ("m1,m2\n30,20\n", {"columns": {"m1": "m2"}}, "the same column"),
        ("mass_1,m1,m2\n60,30,20\n", {}, "could each be m1"),
        ("m1,m2\n30,20\n30,-2\n", {}, "line 3: m2 is -2"),
        ("m1,m2\n6e31,4e31\n", {}, "line 2: m1 is 6e+31, but must be from 0.1 to 1e+12 solMass"),
        ("id,m1,m2\n1,30,20\n2,9,8\n3,12,5\nTotal,51,33\n", {}, "line 5: holds the sums"),
        ("m1,m2\n30,nan\n", {}, "must be finite"),
        ("m1,m2\n30,\n", {}, "m2 is missing"),
        ("m1,m2,z\n30,20,0\n30,20,1\n", {}, "line 2: z is 0"),
        ("m1,m2,z\n30,20,1\n30,25,1\n", {}, "the redshifts must differ"),
        ("m1,m2,Z\n30,20,0.02\n30,20,0.002\n", {}, "as a metallicity would"),
        ("m1,m2,weight\n30,20,-1\n", {}, "line 2: weight is -1"),
        ("m1,m2,weight\n30,20,0\n", {}, "every weight is zero"),
        ("m1,m2\n30,20\n", {"rate": None, "weights": "absolute"}, "has no column weight"),
        ("m1,m2\n30,20\n", {"columns": {"z": "z_end"}}, "has no column z_end"),
        ("m1,m2\n30,20\n", {"weight_measure": "comoving_density"}, "needs samples with redshifts"),
        (PLAIN, {"history": {"gamma": 1}}, "carry their own history"),
    ],
)
def test_bad_tables_name_the_file_and_the_cause(tmp_path, content, keys, cause):
    with pytest.raises(InputError, match=rf"samples\.csv.*{re.escape(cause)}"):
        read(tmp_path, content, **keys)


@pytest.mark.parametrize(
    ("population", "cause"),
    [
        ({"model": "samples", "file": "a.csv"}, "give `rate`"),
        ({"model": "samples", "file": "a.csv", "weights": "absolute", "rate": 1000}, "leave out `rate`"),
        ({"model": "samples", "file": "absent.csv", "rate": 1}, "absent.csv"),
        ({"model": "samples", "file": "a.csv", "rate": 1, "columns": {"m1": "a", "m2": "a"}}, "the same column"),
        ({"model": "power_law_peak", "mmax": 6}, "must be above mmin + delta_m"),
        ({"model": "power_law_peak", "alfa": 3}, "did you mean 'alpha'"),
        ({"model": "neutron_stars", "rate_redshift": 11}, "nothing merges at z = 11"),
        ({"model": "mixture", "components": {}}, "from 1 to 12"),
        ({"model": "mixture", "components": {"total": {"model": "neutron_stars"}}}, "another name"),
        ({"model": "mixture", "components": {"$x": {"model": "neutron_stars"}}}, "only letters"),
    ],
)
def test_bad_keys(population, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        _ = background(**population).grids


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: SampledPopulation([30], [20]), "absolute weights or a rate"),
        (lambda: SampledPopulation([30, 31], [20], rate=1), "m2 must be a list of 2"),
        (lambda: SampledPopulation([30] * units.m, [20], rate=1), "m1: expected a number or a quantity"),
        (lambda: SampledPopulation([30], [20], rate=1, history=lambda z: 1 - z), "must be finite and not negative"),
        (lambda: CallablePopulation(1.0, (5, 9), np.exp), "mass_density must be a function"),
        (lambda: CallablePopulation(np.add, (9, 5), np.exp), "9 is not below 5"),
        (lambda: CallablePopulation(np.add, (5, 9), np.zeros_like), "rate_density is zero everywhere"),
        (lambda: CallablePopulation(np.add, (5, 9), lambda z: z[:3]), "one value for each point"),
    ],
)
def test_bad_arguments(make, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        Background.from_population(make())


def test_one_binary_with_quantities_and_a_history_function():
    rate = 2e-8 / units.Mpc**3 / units.yr
    found = Background.from_population(SampledPopulation([25] * units.Msun, [35], rate=rate, history=ref.madau))
    expected = ref.expected(20 * ref.madau(ref.Z), np.array([35.0]), np.array([25.0]), None)
    assert found.omega_gw(expected.frequency) / expected.omega == pytest.approx(1, abs=1e-3)


def test_absolute_weights_without_redshifts_are_the_local_rate(tmp_path):
    file = ref.write_samples(tmp_path / "a.csv", m1=[30, 9], m2=[20, 8], weight=[3, 14])
    assert background(model="samples", file=file, weights="absolute").rate_density(0) / RATE_UNIT == pytest.approx(17)
    counted = background(model="samples", file=file, normalisation="total_sources", total_sources=1e15)
    assert counted.total_sources == pytest.approx(1e15)


def test_redshift_snapshots():
    """Synthesis codes often give every merger in a bin of redshift the bin's centre."""
    m1, m2, z, total = ref.draw()
    population = SampledPopulation(m1, m2, (np.floor(z / 0.02) + 0.5) * 0.02, np.full(z.size, total / z.size))
    found = Background.from_population(population)
    assert found.merger_rate * YEAR / total == pytest.approx(1, abs=2e-3)
    assert found.omega_gw(ref.PARENT.frequency) / ref.PARENT.omega == pytest.approx(1, abs=0.01)
    assert found.rate_density(0) / RATE_UNIT == pytest.approx(20, rel=0.05)


def test_the_local_rate_is_unbiased_and_its_error_is_honest():
    cosmology, ratios, errors = load_cosmology(CosmologyConfig()), [], []
    for seed in range(100):
        *_, z, total = ref.draw(50_000, seed=seed)
        knots = binning.redshift_knots(z, nearby.zone_end(z), 1)
        fit = nearby.fit_nearby(z, np.ones(z.size), knots, cosmology)
        mergers = np.interp(z, knots[:2], [1, 0]).mean() * total / YEAR
        ratios.append(mergers / fit.volume / (20 * RATE_UNIT))
        errors.append(fit.error(0.0))
    assert np.mean(np.log(ratios)) == pytest.approx(0, abs=0.05)
    assert np.std(np.log(ratios)) == pytest.approx(np.mean(errors), rel=0.25)


def test_warnings_about_too_few_nearby_samples():
    m1, m2, z, _ = ref.draw()
    with pytest.warns(AccuracyWarning, match=r"fix the rate at z = 0, and so every result, only to \d\d%"):
        Background.from_population(SampledPopulation(m1, m2, z, rate=20))
    with pytest.warns(AccuracyWarning, match="say little about the merger rate below z = 2"):
        Background.from_population(SampledPopulation(m1, m2, z, z > 2))
    with pytest.warns(AccuracyWarning, match="only 5 redshifts"):
        Background.from_population(SampledPopulation(m1, m2, np.floor(z * 10) / 10 + 0.05, np.ones(z.size)))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        scaled = Background.from_population(SampledPopulation(m1, m2, z, rate=20 * ref.madau(2), rate_redshift=2))
    assert scaled.merger_rate * YEAR / ref.PARENT.mergers == pytest.approx(1, abs=0.01)


def test_a_handful_of_samples_keeps_its_number_of_mergers():
    with pytest.warns(AccuracyWarning, match="a constant"):
        found = Background.from_population(SampledPopulation([30, 9, 12], [20, 8, 5], [0.3, 1, 2], [5, 6, 7]))
    assert found.merger_rate * YEAR == pytest.approx(18, rel=2e-3)


def test_masses_may_evolve():
    m1, m2, z, total = ref.draw()
    grown, weights = np.where(z > 1, 2.0, 1.0), np.full(z.size, total / z.size)
    found = Background.from_population(SampledPopulation(m1 * grown, m2 * grown, z, weights))
    masses = ref.independent(ref.log_uniform(*ref.MASS_RANGE), ref.log_uniform(*ref.MASS_RANGE))
    expected = ref.expected(ref.RATE * np.where(ref.Z > 1, 2 ** (5 / 3), 1), *masses)
    assert found.omega_gw(expected.frequency) / expected.omega == pytest.approx(1, abs=0.01)
    assert found.distribution(2.0).tail_coefficient / ref.PARENT.tail == pytest.approx(1, abs=0.05)


def test_a_component_can_be_changed_or_removed():
    changes = {"population": {"components": {"bbh": None, "bns": {"rate": 10}}}}
    found = Background.from_scenario("gwtc3", changes)
    assert {name: part.rate_density(0) / RATE_UNIT for name, part in found.components.items()} == pytest.approx(
        {"bns": 10, "nsbh": 33}
    )
