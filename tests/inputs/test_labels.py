"""A column that is used is understood whole, with its unit, logarithm and qualifiers, or else refused."""

import numpy as np
import pytest
from astropy import units
from astropy.cosmology import Planck18
from astropy.table import QTable, Table
from gwbdist import InputError, SampledPopulation
from gwbdist.errors import InputWarning
from gwbdist.inputs.catalog.events import read_events
from gwbdist.inputs.noise import read_noise_curve
from gwbdist.measurements.overlays import read_sensitivity

pytestmark = pytest.mark.filterwarnings("error::gwbdist.errors.InputWarning")
M1, M2, Z = np.array([8e7, 2.5e8, 6e8]), np.array([3e7, 1e8, 2e8]), np.array([0.3, 1.0, 2.0])
KG, DL = units.solMass.to("kg"), Planck18.luminosity_distance(Z).value
F = np.array([10.0, 20, 40, 80])
OMEGA, ASD, H = np.array([4e-9, 6e-10, 9e-10, 7e-9]), np.array([2e-22, 2e-23, 5e-24, 3e-24]), Planck18.h
STRAIN = np.sqrt(3 * OMEGA / 2) * Planck18.H0.to_value("1/s") / (np.pi * F)
lg = np.log10


@pytest.fixture
def file(tmp_path):
    def write(header, *columns, separator=","):
        rows = "".join(separator.join(map(str, row)) + "\n" for row in zip(*columns, strict=True))
        (tmp_path / "table.txt").write_text(f"{header}\n{rows}", encoding="utf-8")
        return tmp_path / "table.txt"

    return write


def samples(source, **keys):
    return SampledPopulation.from_table(source, **(keys if "weights" in keys else {"rate": 1, **keys}))


@pytest.mark.parametrize(
    ("name", "written"),
    [
        *((name, lg) for name in ("log10_m#", "log10(m#)", "log10(m#/Msun)", "lg M#", "m#_log10", "m# (log10)")),
        *((name, lg) for name in ("m# [dex(solMass)]", "m# [log10 Msun]", "m# [dex]", r"$\log_{10}(m_#/M_\odot)$")),
        ("log_10_mass_#_source", lg),
        ("ln m# [kg]", lambda m: np.log(m * KG)),
        ("m#_kg", lambda m: m * KG),
        ("mass # in kg", lambda m: m * KG),
        *((name, lambda m: m / 1e8) for name in ("m# [10^8 M☉]", "m#/1e8Msun", "m# (10⁸ Msun)", "m#_1e8Msun")),
        ("m# [source frame; Msun]", np.array),
        ("Mass(#) [Msol]", np.array),
        ("@1#:m#[MSUN]", np.array),
    ],
)
def test_masses(file, name, written):
    header = ",".join(name.replace("#", n).replace("@", "#") for n in "12")
    found = samples(file(header, written(M1), written(M2)))
    np.testing.assert_allclose([found.m1, found.m2], [M1, M2])


@pytest.mark.parametrize("suffix", [".ecsv", ".h5", None])
def test_astropy_s_logarithmic_units(tmp_path, suffix):
    source = QTable({"m1": units.Dex(M1 * units.solMass), "m2": units.Dex(M2 * units.solMass)})
    if suffix:
        source.write(
            source := tmp_path / f"a{suffix}", **{"path": "a", "serialize_meta": True} if suffix == ".h5" else {}
        )
    np.testing.assert_allclose(samples(source).m1, M1)


def test_a_description_is_part_of_the_column(tmp_path):
    table = Table({"m1": lg(M1), "m2": M2}, descriptions={"m1": "log10 of the mass", "m2": "The lighter mass"})
    table.write(tmp_path / "a.ecsv")
    for source in (table, tmp_path / "a.ecsv"):
        np.testing.assert_allclose([samples(source).m1, samples(source).m2], [M1, M2])


@pytest.mark.parametrize(
    ("name", "values"),
    [("log10 redshift", lg(Z)), ("z (at merger)", Z), ("log10(dL/Gpc)", lg(DL / 1e3)), ("distance [dex(Mpc)]", lg(DL))],
)
def test_redshifts_and_weights(file, name, values):
    found = samples(file(f"m1_src,m2_src,{name},ln weight [1/day]", M1, M2, values, Z), weights="absolute")
    np.testing.assert_allclose([found.redshift, found.weights], [Z, np.exp(Z) * 365.25], rtol=1e-5)


@pytest.mark.parametrize(
    "header",
    [
        *(f"m1 {note},m2,z" for note in ("(ZAMS)", "[Msun/h]", "[code units]", "[km]", "[mag(solMass)]", "(x 1e3)")),
        *(f"m1,m2,{name}" for name in ("z (formation)", "z [1+z]", "dL [Mpc/h]", "dL (comoving)", "t_gw [orbits]")),
        "m1,q (m1/m2),z",
        "m1 [kg] (Msun),m2,z",
    ],
)
def test_what_is_not_understood_is_refused(file, header):
    with pytest.raises(InputError, match="not understood|in both"):
        samples(file(header, M1, Z, Z))


def test_naming_a_column_overrules_its_qualifier_but_not_its_unit(file):
    path = file("m1 (final),log10_b [kg]", M1, lg(M2 * KG))
    with pytest.warns(InputWarning, match="'final'.*passed over"):
        found = samples(path, columns={"m1": "m1 (final)", "m2": "log10_b"})
    np.testing.assert_allclose([found.m1, found.m2], [M1, M2])


@pytest.mark.parametrize(
    ("header", "written"),
    [
        ("# Masses are in units of 1e8 Msun\nm1,m2", lambda m: m / 1e8),
        ("# m1, m2 in kg\nm1,m2", lambda m: m * KG),
        ("# units: kg\nm1,m2", lambda m: m * KG),
        ("# All masses are log10(M/Msun)\nm1,m2", lg),
        ("logM1,logM2", lg),
    ],
)
def test_a_guess_is_applied_with_a_warning(file, header, written):
    with pytest.warns(InputWarning, match="settle"):
        np.testing.assert_allclose(samples(file(header, written(M1), written(M2))).m1, M1)


@pytest.mark.parametrize(
    "comment",
    [
        "Masses in Msun, distances in Gpc",
        "masses are uniform in log10",
        "Total mass: 1e6 Msun",
        "see run.log for masses",
    ],
)
def test_other_comments_change_nothing(file, comment):
    assert np.array_equal(samples(file(f"# {comment}\nm1,m2", M1, M2)).m1, M1)


def test_the_logarithm_of_a_metallicity_is_no_redshift(file):
    assert samples(file("m1,m2,log10_Z", M1, M2, -Z)).redshift is None
    with pytest.warns(InputWarning, match="`columns.z`"):
        assert samples(file("m1,m2,log10(1+z)", M1, M2, lg(1 + Z))).redshift is None


def test_a_comment_can_give_the_frame(file):
    found = samples(file("# masses are in the detector frame\nm1,m2,z", M1 * (1 + Z), M2 * (1 + Z), Z))
    np.testing.assert_allclose(found.m1, M1)


@pytest.mark.parametrize(
    "header",
    [
        "#1:time #2:m1[MSUN] #3:m2[MSUN]",
        "#1.<t> #2.m1 #3.m2",
        "# Column 1: time\n# Column 2: m1 in Msun\n# Column 3: m2",
    ],
)
def test_numbered_column_names(file, header):
    assert np.array_equal(samples(file(header, Z, M1, M2, separator=" ")).m2, M2)


def test_a_header_that_splits_unlike_its_rows_shows_both(file):
    with pytest.raises(InputError, match=r"'luminosity', 'distance \(Mpc\)', 'm1', 'm2', and the row into '0.3', '8"):
        samples(file("# luminosity distance (Mpc) m1 m2", Z, M1, M2, separator=" "))


@pytest.mark.parametrize(
    ("header", "f", "values"),
    [
        *((f"f,{name}", F, OMEGA) for name in ("Omega_gw(f)", "PI curve (O5; SNR=1)", "ΩGW", "Omega [1]")),
        *((f"f [Hz],{name}", F, OMEGA * H**2) for name in ("h^2 Omega_GW", "h2Omega", "Omega h²", "omega_gw_h2")),
        *((f"f,{name}", F, OMEGA * H**2) for name in (r"$h_0^2\Omega_{\rm gw}$", "Omega*h**2", "Omega_GW [h^2]")),
        ("f,h^2 Omega\nHz,", F, OMEGA * H**2),
        ("f,h_70^2 Omega", F, OMEGA * (H / 0.7) ** 2),
        *((f"f,{name}", F, STRAIN) for name in ("hc", "h_c(f)", "Characteristic strain")),
        ("f [1/yr],Omega [1e-9]", F * units.yr.to("s"), OMEGA * 1e9),
        ("log10(f/Hz),log10(h^2 Omega)", lg(F), lg(OMEGA * H**2)),
        ("ln f [mHz],log10_hc", np.log(F * 1e3), lg(STRAIN)),
        ("# Column 1: log10 of frequency in Hz\n# Column 2: log10 of h^2 Omega", lg(F), lg(OMEGA * H**2)),
    ],
)
def test_sensitivity_curves(file, header, f, values):
    np.testing.assert_allclose(read_sensitivity(file(header, f, values)), [F, OMEGA])


def test_a_sensitivity_curve_follows_the_hubble_constant_and_heeds_comments(file):
    h0 = (50 * units.km / units.s / units.Mpc).to_value("1/s")
    with pytest.warns(InputWarning, match="not of which column"):
        found = read_sensitivity(
            file("# The curve of our design as h^2 Omega_gw at SNR 1", F, OMEGA / 4), hubble_constant=h0
        )
    np.testing.assert_allclose(found[1], OMEGA)


@pytest.mark.parametrize(
    ("header", "values", "cause"),
    [
        ("f,Omega/h^2", OMEGA, "not Omega_gw|not understood"),
        ("f,Omega^2", OMEGA, "not understood"),
        ("f,h Omega", OMEGA, "not understood"),
        ("f,Omega\nn/a,0.5", OMEGA, "line 2"),
        ("f,Omega (x 1e9)", OMEGA, "not understood"),
        ("f,ASD", OMEGA, "--detector"),
        ("f [rad/s],Omega", OMEGA, "Hz"),
        ("", lg(OMEGA), "look like logarithms"),
    ],
)
def test_sensitivity_curves_that_are_refused(file, header, values, cause):
    with pytest.raises(InputError, match=cause):
        read_sensitivity(file(header, F, values))


@pytest.mark.parametrize(
    ("name", "values"),
    [
        *((name, ASD) for name in ("ASD (O4 high)", "strain/sqrt(Hz)", "Strain [1/√Hz]", "sqrt(S_n) [Hz^{-1/2}]")),
        *((name, ASD) for name in ("ASD (1/rtHz)", "Hz^(-1/2)", "ASD [strain Hz^-0.5]", "A+", "LNGS")),
        *((name, ASD**2) for name in ("PSD (strain^2/Hz)", "S_n(f) [Hz⁻¹]")),
        ("log10 ASD", lg(ASD)),
        ("ASD [1e-24 / sqrt(Hz)]", ASD * 1e24),
        ("PSD (two-sided)", ASD**2 / 2),
        ("ln(h_c)", np.log(ASD * F**0.5)),
    ],
)
def test_noise_curves(file, name, values):
    np.testing.assert_allclose(read_noise_curve(file(f"freq_kHz,{name}", F / 1e3, values)).asd, ASD)


@pytest.mark.parametrize("name", ["noise [m/sqrt(Hz)]", "displacement", "Omega_gw", "ASD [dB]"])
def test_noise_of_another_quantity_is_refused(file, name):
    with pytest.raises(InputError, match="not understood|not a strain noise"):
        read_noise_curve(file(f"f,{name}", F, ASD))


def test_events(file):
    names = ["GW150914", "GW151226", "GW170104", "GW170608"]
    np.testing.assert_allclose(sorted(read_events(file("name,SNR (log10)", names, lg(F))).snr), F)
    np.testing.assert_allclose(sorted(read_events(file("name,SNR (network)", names, F)).snr), F)
    for name in ("SNR [dB]", "SNR (squared)", "SNR²"):
        with pytest.raises(InputError):
            read_events(file(f"name,{name}", names, F))
