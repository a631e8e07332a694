"""A measured cross-correlation spectrum: its file, its estimates and limits, and its likelihood."""

import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from gwbdist import Background, InputError
from gwbdist.inputs.reading import recording
from gwbdist.measurements.cross_spectrum import CrossSpectrum
from matplotlib.figure import Figure
from scipy import integrate, stats

O3 = Path(__file__).resolve().parents[3] / "shared" / "inputs" / "cross_spectra" / "C_O1_O2_O3.dat"
HEADER = "# Frequency [Hz]\t\tC(f)\t\t\t\tsigma(f)\n"
ROWS = "2.0e+01\t1.0e-08\t1.0e-08\n2.5e+01\t0.0e+00\tinf\n3.0e+01\t-4.0e-08\t2.0e-08\n"
F = np.arange(20.0, 400.0, 0.25)
SIGMA = 1e-8 * (1 + (F / 50) ** 4)


def read(tmp_path, text, **options):
    (path := tmp_path / "C.dat").write_text(text)
    return CrossSpectrum.read(path, **options)


@pytest.fixture(scope="module")
def background():
    return Background.from_scenario("gwtc3").components["bbh"]


@pytest.mark.parametrize(
    "text",
    [
        HEADER + ROWS,
        ROWS,
        HEADER + "".join(reversed(ROWS.splitlines(keepends=True))),
        "0 nan nan\n20 1e-8 1e-8\n25 nan inf\n30 -4e-8 2e-8\n",
        "sigma,note,Y,f [kHz]\n1e-8,1,1e-8,0.02\n2e-8,1,-4e-8,0.03\n",
        "f;C;sigma\n20,0;1,0e-8;1,0e-8\n25,0;0;inf\n30,0;-4,0e-8;2,0e-8\n",
    ],
    ids=["lvk", "no header", "falling", "nan", "other order", "decimal commas"],
)
def test_reads_the_rows_and_drops_the_notches(tmp_path, text):
    spectrum = read(tmp_path, text)
    assert spectrum.frequencies.tolist() == [20, 30]
    assert spectrum.estimate(0) == pytest.approx((0, 1e-8 / 1.25**0.5), abs=1e-20)


def test_says_what_it_read(tmp_path):
    with recording() as readings:
        read(tmp_path, HEADER + ROWS)
    assert readings[0].dropped == {"notched": 1}
    assert "H0 = 67.9" in str(readings[0])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + ROWS.replace("2.0e-08", "0"), "line 4: sigma is 0"),
        (HEADER + ROWS.replace("2.0e-08", "nan"), "line 4: sigma is nan"),
        (HEADER + ROWS.replace("-4.0e-08", "nan"), "line 4: C is nan"),
        (HEADER + ROWS + "20\t0\t1e-8\n", "line 5: 20 Hz is also on line 2"),
        (HEADER + ROWS + "35\t1e-8\n", "line 5"),
        (ROWS.replace("2.0e-08", "inf"), "at least two"),
        (ROWS.replace("e-08", "e-48"), "not in Omega_gw"),
        ("10 1e-23\n20 1e-23\n", "has 2 columns"),
        ("f sigma variance\n" + ROWS, "named f, sigma, variance"),
        ("<html>Log in</html>\n", "HTML"),
    ],
)
def test_refuses_what_is_no_spectrum(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_a_written_spectrum_keeps_its_name_and_h0(tmp_path):
    spectrum = CrossSpectrum(F, SIGMA / 3, SIGMA, 70, "a\nname")
    spectrum.write(tmp_path / "C.dat")
    again = CrossSpectrum.read(tmp_path / "C.dat")
    assert (again.name, again.hubble_constant, again.estimate()) == ("a name", 70, spectrum.estimate())
    assert CrossSpectrum.read(pd.DataFrame({"f": F, "C": SIGMA / 3, "sigma": SIGMA})).estimate() == again.estimate()


def test_estimates_scatter_by_their_sigma():
    rng, truth = np.random.default_rng(1), 3e-9 * (F / 25) ** 3
    estimates = np.array([CrossSpectrum(F, rng.normal(truth, SIGMA), SIGMA).estimate(3) for _ in range(400)])
    assert stats.kstest((estimates[:, 0] - 3e-9) / estimates[:, 1], "norm").pvalue > 0.01


def test_combining_weights_by_the_variance_and_converts_h0():
    first = CrossSpectrum([20, 30], [1e-8, 1e-8], [1e-8, 1e-8], 50)
    both = CrossSpectrum.combine([first, CrossSpectrum([30.000001, 40], [1e-8, 0], [0.5e-8, 1e-8], 100)])
    assert both.frequencies == pytest.approx([20, 30, 40])
    assert 1e8 * both.values == pytest.approx([1, 1.6, 0])
    assert 1e8 * both.sigma == pytest.approx([1, 1.25**-0.5, 4])


@pytest.mark.parametrize("snr", [-2, 0.3, 1e4])
def test_a_uniform_prior_gives_the_truncated_gaussian(snr):
    sigma = CrossSpectrum(F, 0 * F, SIGMA).estimate(0)[1]
    limit = CrossSpectrum(F, 0 * F + snr * sigma, SIGMA).upper_limit(0, 0.9, prior="uniform", bounds=(1e-18, 1))
    assert float(limit) / sigma - snr == pytest.approx(stats.truncnorm(-snr, np.inf).ppf(0.9), abs=1e-4)
    assert "90% credible, uniform prior from 1e-18 to 1" in str(limit)


def test_calibration_is_marginalised():
    spectrum = CrossSpectrum(F, 0 * F + 3e-9, SIGMA)
    value, sigma = spectrum.estimate(0)
    factor, log_omega = np.linspace(-0.5, 2.5, 601)[:, None], np.linspace(np.log(1e-13), np.log(1e-5), 4001)
    joint = stats.norm.pdf(factor, 1, 0.2) * stats.norm.pdf(value, factor * np.exp(log_omega), sigma)
    below = integrate.cumulative_trapezoid(joint.sum(axis=0), initial=0)
    expected = np.exp(np.interp(0.95 * below[-1], below, log_omega))
    assert spectrum.upper_limit(0, calibration=0.2).value / expected == pytest.approx(1, abs=1e-3)
    assert spectrum.upper_limit(0).value / expected < 0.95


@pytest.mark.parametrize(
    "bad", [{"prior": "flat"}, {"credibility": 95}, {"bounds": (1e-5, 1e-13)}, {"calibration": 10}, {"index": "x"}]
)
def test_a_bad_limit_names_its_argument(bad):
    with pytest.raises(InputError, match=f"^{next(iter(bad))}"):
        CrossSpectrum(F, 0 * F, SIGMA).upper_limit(**bad)


@pytest.mark.parametrize("name", ["gwtc3", "toy"])
def test_the_likelihood_is_gaussian_about_the_spectrum_for_the_files_h0(name):
    whole, f, sigma = Background.from_scenario(name), F[::8], SIGMA[::8]
    omega = whole.omega_gw(f) * (67.66 / 50) ** 2
    spectrum = CrossSpectrum(f, 2 * omega, sigma, 50)
    assert spectrum.noise_log_likelihood == pytest.approx(stats.norm.logpdf(2 * omega, 0, sigma).sum())
    expected = stats.norm.logpdf(2 * omega, omega, sigma).sum() - spectrum.noise_log_likelihood
    assert spectrum.log_likelihood(whole) - spectrum.noise_log_likelihood == pytest.approx(expected, rel=2e-3)


def test_a_component_or_a_cut_has_its_own_spectrum(background):
    for threshold in (None, 8):
        omega = background.omega_gw(F[::8], threshold)
        spectrum = CrossSpectrum(F[::8], omega, 0.01 * omega, 67.66)
        best = stats.norm.logpdf(0, 0, spectrum.sigma).sum()
        assert spectrum.log_likelihood(background, threshold) == pytest.approx(best, abs=0.1)


def test_the_function_for_samplers_pickles_and_peaks_at_the_truth():
    base = Background.from_scenario("gwtc3")
    omega = base.updated({"bbh.rate": 40}).omega_gw(F[::8])
    like = pickle.loads(pickle.dumps(CrossSpectrum(F[::8], omega, omega, 67.66).likelihood(base, ["bbh.rate"])))
    assert like([39]) < like([40]) > like([41])


def test_simulated_data_have_the_networks_noise_and_the_backgrounds_mean():
    background = Background.from_scenario("gwtc3", {"detector.network": "HL", "cosmology.hubble_constant": 60})
    spectrum, search = CrossSpectrum.simulate(background, "1e4 yr", seed=0), background.detector.optimal_filter()
    value, sigma = spectrum.estimate()
    assert spectrum.name.startswith("simulated") and spectrum.hubble_constant == pytest.approx(60)
    assert sigma / background.detector.sigma("1e4 yr") == pytest.approx(1, abs=1e-4)
    mean = search.weights @ np.interp(
        search.baselines.frequency, f := np.geomspace(10, 1700, 90), background.omega_gw(f)
    )
    assert abs(value - mean) < 3 * sigma < 0.02 * mean
    assert np.std(spectrum.values[-500:] / spectrum.sigma[-500:]) == pytest.approx(1, abs=0.1)
    with pytest.raises(InputError, match="needs a network"):
        CrossSpectrum.simulate(Background.from_scenario("toy"), "1 yr")


def test_every_power_law_of_the_stated_snr_touches_the_sensitivity_curve():
    spectrum = CrossSpectrum(F, 0 * F, SIGMA)
    curve = spectrum.sensitivity(F, snr=2)
    for index in (-2, 0, 3):
        assert np.max(2 * spectrum.estimate(index)[1] * (F / 25) ** index / curve) == pytest.approx(1, abs=1e-3)


def test_plot_shows_the_band_that_counts():
    axes = CrossSpectrum(F, 0 * F + 1e-9, SIGMA).plot(Figure().subplots(), color="red")
    points = axes.containers[0][0]
    assert points.get_color() == "red" and "Hz" in axes.get_xlabel()
    assert points.get_ydata() == pytest.approx(1e-9, abs=1e-20) and 70 < points.get_xdata()[-1] < 110


@pytest.mark.skipif(not O3.exists(), reason="the LVK's spectrum is not bundled")
@pytest.mark.parametrize(
    ("index", "estimate", "published_limit"),
    [(0, (1.136, 7.512), 5.8e-9), (2 / 3, (-0.248, 5.596), 3.4e-9), (3, (-0.623, 0.829), 3.9e-10)],
)
def test_the_spectrum_of_o1_to_o3(index, estimate, published_limit):
    o3 = CrossSpectrum.read(O3)
    assert o3.frequencies.size == 47_825
    assert 1e9 * np.array(o3.estimate(index)) == pytest.approx(estimate, abs=1e-3)
    assert o3.upper_limit(index).value / published_limit == pytest.approx(1, abs=0.1)
