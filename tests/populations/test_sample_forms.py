"""One population gives one result, however its table is written; and tables that were once misread."""

import re
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from astropy import units
from astropy.cosmology import Planck18
from astropy.table import QTable, Table
from gwbdist import Background, InputError, SampledPopulation
from gwbdist.errors import InputWarning
from populations import reference as ref
from table_forms import WRITERS, written

pytestmark = pytest.mark.filterwarnings(
    "error::gwbdist.errors.InputWarning", "ignore::gwbdist.errors.AccuracyWarning", "ignore::UserWarning:astropy"
)
FAULTS = Path(__file__).resolve().parents[3] / "shared" / "inputs" / "faults"
A, B, Z, TOTAL = ref.draw(512)
M1, M2, W = np.maximum(A, B), np.minimum(A, B), np.full(Z.size, TOTAL / Z.size)
DL = Planck18.luminosity_distance(Z).to_value("Mpc")
PLAIN = {"m1": M1, "m2": M2, "z": Z, "weight": W}
ABSOLUTE = {"weights": "absolute"}


@pytest.fixture
def read(tmp_path):
    def population(content, form="csv", **keys):
        file = tmp_path / "samples.dat"
        file.write_text(content) if isinstance(content, str) else written(file, content, form)
        return SampledPopulation.from_table(file, **(keys or ABSOLUTE))

    return population


def assert_is(found, m1=M1, m2=M2, z=Z, weight=W):
    heavier, lighter = np.maximum(found.m1, found.m2), np.minimum(found.m1, found.m2)
    np.testing.assert_allclose([heavier, lighter, found.redshift, found.weights], [m1, m2, z, weight], rtol=1e-5)


def omega(population, f=25.0):
    return float(Background.from_population(population).omega_gw(f))


def random_form(rng, m1, m2, z, weight):
    """Columns and keys for one choice of masses, frame, redshift, units, titles, order and rows that never merge."""

    def pick(*choices):
        return choices[rng.integers(len(choices))]

    scale, ending, keys = pick(
        (1, pick("_source", "_src", "_source_frame"), {}),
        (1 + z, pick("_det", "_detector", "_z"), {}),
        (1, "", {"frame": "source"}),
        (1 + z, "", {"frame": "detector"}),
    )
    first, second = pick(("m1", "m2"), ("mass_1", "mass_2"), ("Mass1", "Mass2"), ("primary_mass", "secondary_mass"))
    ratio = pick({pick("q", "mass_ratio"): m2 / m1}, {pick("eta", "symmetric_mass_ratio"): m1 * m2 / (m1 + m2) ** 2})
    chirp, total = {pick("chirp_mass", "Mc", "mchirp"): (m1 * m2) ** 0.6 / (m1 + m2) ** 0.2}, {"total_mass": m1 + m2}
    masses, rest = pick(
        ({first: m1, second: m2}, {}),
        ({first: m2, second: m1}, {}),
        ({first: m1}, ratio),
        ({second: m2}, ratio),
        (chirp, ratio),
        (total, ratio),
        (chirp | total, {}),
        ({first: m1} | total, {}),
    )
    distance = Planck18.luminosity_distance(z).to_value("Mpc")
    place = pick(
        {pick("z", "redshift", "zm", "z_merger", "z_coal"): z},
        {pick("luminosity_distance", "dL", "distance"): distance},
        {"dL_Gpc": distance / 1e3},
        {"comoving_distance": distance / (1 + z)},
        {"redshift": z, "luminosity_distance": distance},
    )
    columns = {title + ending: mass * scale for title, mass in masses.items()} | rest | place
    span = pick(None, 0.5)
    columns |= {pick("weight", "w"): weight * (span or 1), "theta_jn": rng.random(z.size)}
    if rng.random() < 0.3:
        columns = {title: np.append(values, [np.nan] * 2) for title, values in columns.items()}
        columns["Merges_Hubble_Time"] = np.append(np.ones(z.size), [0, 0])
    keys = keys | ({"time_span": f"{span} yr"} if span else ABSOLUTE)
    return {str(title): columns[title] for title in rng.permutation(list(columns))}, keys


@pytest.mark.parametrize("form", WRITERS)
def test_any_form_gives_the_same_samples(read, form):
    for seed in range(6):
        rng = np.random.default_rng([seed, *form.encode()])
        m1 = 10 ** rng.uniform(0.5, rng.choice([2, 10]), 20)
        truth = m1, m1 * rng.uniform(0.1, 0.95, 20), rng.uniform(0.01, 8, 20), rng.uniform(1, 50, 20)
        columns, keys = random_form(rng, *truth)
        assert_is(read(columns, form, **keys), *truth)


def test_the_result_is_the_textbook_one_in_each_form(read):
    for seed in range(3):
        columns, keys = random_form(np.random.default_rng(seed), M1, M2, Z, W)
        assert omega(read(columns, **keys), 2.0) / ref.PARENT.omega == pytest.approx(1, abs=0.05)
    control = read({"m1": M1 * (1 + Z), "m2": M2 * (1 + Z), "z": Z, "weight": W})
    assert omega(control, 2.0) / ref.PARENT.omega > 3


BOTH = {"mass_1_source": M1, "mass_1": M1 * (1 + Z), "mass_2": M2 * (1 + Z), "redshift": Z, "weight": W}
CHIRP = {"chirp_mass": (M1 * M2) ** 0.6 / (M1 + M2) ** 0.2 * (1 + Z), "mass_ratio": M2 / M1, "weight": W}


@pytest.mark.parametrize(
    ("columns", "keys"),
    [
        ({"zm": Z, "m1": M1, "m2": M2, "weight": W}, {}),
        ({"Z": Z * 0 + 0.5, **PLAIN}, {}),
        ({"Z": Z * 0 + 0.002, **PLAIN}, {"columns": {"z": "z"}}),
        ({"Z": Z * 0 + 0.5, "zm": Z, "m1": M1, "m2": M2, "weight": W}, {}),
        ({title.upper(): values for title, values in PLAIN.items()}, {}),
        (BOTH, {}),
        (BOTH, {"columns": {"m1": "mass_1_source"}}),
        (BOTH, {"columns": {"m1": "mass_1", "m2": "mass_2"}}),
        (BOTH, {"frame": "detector"}),
        (BOTH | {"mass_2_source": M2, "luminosity_distance": DL}, {}),
        (PLAIN | {"m1_det": M1 * (1 + Z), "m2_det": M2 * (1 + Z), "dL": DL}, {}),
        ({"m1_source": M1, "m2_det": M2 * (1 + Z), "z": Z, "weight": W}, {}),
        ({"m1 (detector frame)": M1 * (1 + Z), "m2 (detector frame)": M2 * (1 + Z), "z": Z, "weight": W}, {}),
        (
            {"a_det": M1 * (1 + Z), "b_det": M2 * (1 + Z), "z": Z, "weight": W},
            {"columns": {"m1": "a_det", "m2": "b_det"}},
        ),
        (CHIRP | {"luminosity_distance": DL}, {}),
        (CHIRP | {"dL": DL / 1e3}, {"distance_unit": "Gpc"}),
        (CHIRP | {"dL [Gpc]": DL / 1e3}, {}),
        ({"m1 [1e9 Msun]": M1 / 1e9, "m2 [kg]": M2 * units.Msun.to("kg"), "z": Z, "weight [1/day]": W / 365.25}, {}),
    ],
)
def test_titles_settle_the_reading(read, columns, keys):
    assert_is(read(columns, **ABSOLUTE, **keys))


def test_units_in_a_header_between_spaces(read):
    rows = "\n".join(" ".join(map(str, row)) for row in zip(Z, M1, M2, W, strict=True))
    found = read(f"## z mass1 (Msun) mass2 (Msun) weight\n{rows}\n")
    assert_is(found)
    assert found.reading.units["m1"] == "Msun"


def test_plain_masses_beside_a_distance_stay_in_the_source_frame_with_a_warning(read):
    columns = {"mass_1": M1 * (1 + Z), "mass_2": M2 * (1 + Z), "luminosity_distance": DL, "weight": W}
    with pytest.warns(InputWarning, match="`frame: detector`") as caught:
        found = read(columns)
    assert_is(found, M1 * (1 + Z), M2 * (1 + Z))
    stated = float(re.search(r"Omega_gw ([\d.]+) times", str(caught[0].message))[1])
    assert stated == pytest.approx(omega(found, 1.0) / omega(read(PLAIN), 1.0), rel=0.03)
    assert_is(read(columns, frame="detector", **ABSOLUTE))


def test_a_history_leaves_distances_only_the_frame(read):
    columns = {"mass_1": M1 * (1 + Z), "mass_2": M2 * (1 + Z), "luminosity_distance": DL}
    expected = omega(SampledPopulation(M1, M2, rate=20))
    for keys in ({"history": {}}, {"columns": {"z": False}}):
        assert omega(read(columns, rate=20, frame="detector", **keys)) / expected == pytest.approx(1, abs=1e-4)


def test_bilbys_unweighted_rows_keep_the_default_history_until_their_distances_are_named(read):
    columns = {"mass_1": M1 * (1 + Z), "mass_2": M2 * (1 + Z), "luminosity_distance": DL}
    with pytest.warns(InputWarning, match="`columns.distance`"):
        found = read(columns, rate=20, frame="detector")
    assert omega(found) / omega(SampledPopulation(M1, M2, rate=20)) == pytest.approx(1, abs=1e-4)
    assert_is(read(columns, rate=20, frame="detector", columns={"distance": "luminosity_distance"}), weight=W / W)


def test_distances_follow_the_scenarios_cosmology(tmp_path):
    other = Planck18.clone(H0=50)
    columns = {"m1": M1, "m2": M2, "weight": W}
    places, found = ({"z": Z}, {"dL": other.luminosity_distance(Z).value}), []
    for place in places:
        samples = {"model": "samples", "file": pd.DataFrame(columns | place), "frame": "source", **ABSOLUTE}
        found.append(Background.from_scenario("corrected", {"population": samples, "cosmology.hubble_constant": 50}))
    assert found[1].omega_gw(25.0) / found[0].omega_gw(25.0) == pytest.approx(1, abs=1e-4)


def test_a_mock_catalogue_needs_its_time_span(read):
    columns = {"m1": M1, "m2": M2, "z": Z}
    with pytest.raises(InputError, match="`time_span`"):
        read(columns)
    for keys in ({}, ABSOLUTE):
        samples = {"model": "samples", "file": pd.DataFrame(columns), "time_span": "2 yr", **keys}
        found = Background.from_scenario("corrected", {"population": samples})
        assert found.merger_rate * ref.YEAR == pytest.approx(Z.size / 2, rel=3e-3)


@pytest.mark.parametrize(
    ("columns", "keys", "key"),
    [
        ({"m1": M1, "m2": M2, "when": Z, "weight": W}, ABSOLUTE, "columns.z"),
        ({"m1": M1, "m2": M2, "z_end": Z}, {"rate": 1}, "columns.z"),
        ({"m1": M1, "m2": M2, "Z": Z, "weight": W}, ABSOLUTE, "columns.z"),
        (PLAIN | {"x": Z, "y": Z}, ABSOLUTE, "columns.z"),
        (PLAIN | {"zm": Z / 2}, ABSOLUTE, "columns.z"),
        ({"m1": M1, "m2": M2, "rate_per_yr": W}, {"rate": 1}, "columns.weight"),
        ({"m1_src": M1, "m2_src": M2, "dL": DL / 1e3}, {"rate": 1}, "distance_unit"),
        ({"m1_src": M1, "m2_src": M2, "dL": DL}, {"rate": 1}, "history"),
        ({"m1_src": M1, "m2_src": M2, "dL": DL * 0 + 500}, {"rate": 1}, "history"),
        ({"m1_source": M1, "m2": M2, "z": Z}, {"rate": 1}, "frame: source"),
        (CHIRP | {"z": Z}, ABSOLUTE, "frame: source"),
        ({"m1": M1, "q": M1 / M2}, {"rate": 1}, "columns.mass_ratio"),
    ],
)
def test_a_guess_that_matters_names_its_key(read, columns, keys, key):
    with pytest.warns(InputWarning, match=f"`{key}`") as caught:
        found = read(columns, **keys)
    assert len(caught) == len(found.reading.warnings) == 1


@pytest.mark.parametrize(
    ("content", "keys", "cause"),
    [
        ("m1_det,m2_det\n30,20\n", {}, "without a redshift or a distance"),
        ("m1_det,m2_det,z\n30,20,1\n", {"frame": "source"}, "say otherwise"),
        ("mc,eta\n30,0.3\n", {}, "line 2: the symmetric mass ratio is 0.3"),
        ("mc,q\n30,0\n", {}, "line 2: mass_ratio is 0"),
        ("mc,z\n30,1\n", {}, "`columns.mass_ratio`"),
        ("m1,m2,z,redshift\n30,20,1,2\n", {}, "`columns.z`"),
        ("m1,m2,dL\n30,20,900\n30,20,-1\n", {"history": {}, "frame": "detector"}, "line 3: distance is -1"),
        ("m1,m2\n30,20\n", {"rate": None, "time_span": "1 yr"}, "`time_span` needs redshifts"),
        ("m1,m2,z\n30,20,1\n", {"time_span": "1 yr"}, "leave out `rate`"),
        ("a,b\n30,20\n", {}, "`columns`"),
        ("m1,m2,z,weight [Gpc-3]\n30,20,1,5\n", {"rate": None, **ABSOLUTE}, "`weight_measure`"),
    ],
)
def test_refusals(read, content, keys, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read(content, **{"rate": 1} | keys)


def test_tables_in_memory():
    quantities = QTable({"m1": (M1 * units.Msun).to("kg"), "m2": M2 * units.Msun, "dl": DL / 1e3 * units.Gpc, "w": W})
    for table in (pd.DataFrame(PLAIN), Table(PLAIN), quantities):
        assert_is(SampledPopulation.from_table(table, frame="source", **ABSOLUTE))
    frame = pd.DataFrame(PLAIN)
    parts = {"mine": {"model": "samples", "file": frame, **ABSOLUTE}}
    found = Background.from_scenario("corrected", {"population": {"model": "mixture", "components": parts}})
    frame["weight"] *= 2  # too late to count
    later = found.updated({"cosmology.radius": 14})
    assert later.omega_gw(25.0) / omega(SampledPopulation(M1, M2, Z, W)) == pytest.approx(1, abs=1e-3)
    assert later.scenario.population == found.scenario.population and "DataFrame" in found.scenario.model_dump_json()


@pytest.mark.parametrize("form", ["fits", "npz", "json lists"])
def test_known_value_in_binary_containers(read, form):
    m1 = [25.63, 32.43, 29.39, 15.63, 17.5, 31.84, 10.13, 30.53, 29.93, 21.7, 17.58, 16.96]
    m2 = [18.76, 31.61, 19.46, 12.59, 11.14, 31.4, 8.41, 28.13, 21.33, 19.98, 15.49, 14.54]
    assert omega(read({"m1": m1, "m2": m2}, form, rate=20)) / 1.575e-9 == pytest.approx(1, abs=1e-3)


@pytest.mark.skipif(not FAULTS.is_dir(), reason="the optional real inputs are not beside the clone")
@pytest.mark.parametrize(
    ("file", "keys", "expected"),
    [
        ("samples_reference.txt", ABSOLUTE, 1.83e-9),
        ("samples_zm_title.txt", ABSOLUTE, 1.83e-9),
        ("samples_bilby_detector_frame.dat", ABSOLUTE | {"frame": "detector"}, 1.83e-9),
        ("samples_bilby_distance_only.dat", {"rate": 20, "frame": "detector"}, 1.44e-9),
        ("samples_bilby_both_frames.dat", ABSOLUTE | {"columns": {"m1": "mass_1_source"}}, 1.83e-9),
        ("samples_z_and_Z.txt", ABSOLUTE, 1.83e-9),
        ("samples_units_in_spaced_header.txt", ABSOLUTE, 1.83e-9),
        ("samples_no_weight_one_year.txt", {"time_span": "1 yr"}, 9.15e-12),
    ],
)
def test_example_files(file, keys, expected):
    with warnings.catch_warnings(action="ignore"):
        assert omega(SampledPopulation.from_table(FAULTS / file, **keys)) / expected == pytest.approx(1, abs=2e-3)
