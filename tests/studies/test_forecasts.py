import numpy as np
import pytest
from gwbdist import Background, InputError, ModeDistribution, SampledPopulation
from gwbdist.constants import YEAR
from gwbdist.counts.tabulation import SourceRates
from gwbdist.inputs.catalog.events import EventList, read_events
from gwbdist.inputs.manifest import BUNDLED_EVENTS, bundled_curve
from gwbdist.inputs.storage import read_json, read_table, write_json, write_table
from gwbdist.plots.style import save
from gwbdist.statistics.gaussianity import BODY, series_departure, small_departure
from gwbdist.statistics.lattice import Histogram
from gwbdist.studies import components, components_plot, forecast, forecast_plot, residual_plot, snr_model
from gwbdist.studies import snr_model_plot as snr_plot
from gwbdist.studies.detectors import with_curve
from gwbdist.studies.observing import observed_by
from gwbdist.waveforms.waveform import amplitude
from populations import reference as ref
from scipy.stats import poisson

MASSES = 30.0, 20.0


def binaries(rate):
    return SampledPopulation([MASSES[0]], [MASSES[1]], rate=rate)


@pytest.fixture(scope="module")
def background():
    return Background.from_population(binaries(20))


@pytest.fixture(scope="module")
def mergers():
    """Mergers drawn one by one: their number per year, SNRs in ET-D, and |h̃|² at 25 Hz, as seen and over the sky."""
    *_, z, total = ref.draw(2**17)
    generator, (f, asd) = np.random.default_rng(0), np.loadtxt(bundled_curve("ET-D"), unpack=True)
    (sky, tilt), (phi, psi) = generator.uniform(-1, 1, (2, z.size)), generator.uniform(0, 2 * np.pi, (2, z.size))
    pattern = ((1 + sky**2) / 2 * np.cos(2 * phi) + 1j * sky * np.sin(2 * phi)) * np.exp(2j * psi)
    q = np.hypot(pattern.real * (1 + tilt**2) / 2, pattern.imag * tilt)
    knots, band = np.geomspace(1e-3, 10, 300)[:, None], (f >= 10) & (f <= 1700)
    source = *(m * (1 + knots) for m in MASSES), ref.Planck18.luminosity_distance(knots).to_value("m")
    optimal = np.sqrt(4 * np.trapezoid((amplitude(f[band], *source) / asd[band]) ** 2, f[band]))
    strain = amplitude(forecast.FREQUENCY, *source)[:, 0]
    power, over_the_sky = np.interp(z, knots[:, 0], strain) ** 2, (((1 + tilt**2) / 2) ** 2 + tilt**2) / 5
    return total, q * np.interp(z, knots[:, 0], optimal), q**2 * power, over_the_sky * power


def drawn(plot, table, notes, folder):
    """The figure, from the files that the workflow would store."""
    write_table(folder / "table.csv", table)
    write_json(folder / "notes.json", notes)
    figure = plot.draw(read_table(folder / "table.csv"), read_json(folder / "notes.json"))
    save(figure, [folder / "figure.png"])
    return figure


def test_shares_follow_the_rates_and_names_stay_text(tmp_path):
    table, notes = components.compute(Background.from_population({"bbh": binaries(30), r"$\oops$": binaries(10)}))
    assert notes["components"]["bbh"]["share"] == pytest.approx(0.75)
    assert notes["components"]["bbh"]["over_lvk"] == pytest.approx(notes["components"]["bbh"]["omega_gw"] / 5e-10)
    assert np.isnan(table["bbh share [1]"][-1]) and not notes["within_lvk_interval"]
    legend = drawn(components_plot, table, notes, tmp_path).legends[0]
    assert r"\$\oops\$" in [text.get_text() for text in legend.get_texts()]


def test_forecast_against_mergers_drawn_one_by_one(background, mergers, tmp_path):
    total, snr, power, energy = mergers
    thresholds = [12.0, 30.0]
    table, notes = forecast.compute(background, ["ET-D"], thresholds)
    for k, threshold in enumerate(thresholds):
        faint = power * (snr < threshold)
        assert table["ET-D resolved [1/yr]"][k] == pytest.approx(total * np.mean(snr >= threshold), rel=0.02)
        omega = 4 * np.pi**2 * forecast.FREQUENCY**3 / (3 * ref.HUBBLE[0] ** 2) * 5 * faint.mean() * total / YEAR
        assert table["ET-D apparent Omega_gw [1]"][k] / omega == pytest.approx(1, abs=0.02)
        omega *= np.mean(energy * (snr < threshold)) / faint.mean()
        assert table["ET-D residual Omega_gw [1]"][k] / omega == pytest.approx(1, abs=0.02)
        assert table["ET-D apparent Omega_gw [1]"][k] / omega < 0.9
        # To first order, the departure is half of ΣA⁴ over the squared power of sources and noise.
        flux, noise = total / YEAR, np.interp(25, *np.loadtxt(bundled_curve("ET-D"), unpack=True)) ** 2 / 2
        departure = flux * np.mean(faint**2) / forecast.SHORT / (flux * faint.mean() + noise) ** 2 / 2
        assert table["ET-D departure with noise [1]"][k] / departure == pytest.approx(1, abs=0.04)
        kurtosis = np.mean(faint**2) / faint.mean() ** 2 / total
        assert table["ET-D excess kurtosis [1]"][k] == pytest.approx(kurtosis, rel=0.03)
    assert notes["without_subtraction"]["excess kurtosis [1]"] == np.inf
    assert len(drawn(forecast_plot, table, notes, tmp_path).axes) == 6
    released = dict(list(table.items())[:5])
    assert list(released)[1:3] == ["ET-D residual Omega_gw [1]", "ET-D resolved [1/yr]"]
    assert len(drawn(forecast_plot, released, notes, tmp_path).axes) == 4


def test_the_residual_spectrum_adds_up_and_a_triangle_leaves_less_than_one_l(background, tmp_path):
    both = Background.from_population({"heavy": binaries(20), r"$\oops$": SampledPopulation([2], [2], rate=100)})
    table, notes = forecast.residual(both, ["ET"])
    at, left = list(table["frequency [Hz]"]).index(25.0), notes["detectors"]["ET"]
    whole = both.updated({"detector.network": "ET"}).omega_gw(25.0, 12)
    assert table["ET residual total Omega_gw [1]"][at] / whole == pytest.approx(1)
    assert left["apparent_omega_gw"] < 0.9 * whole and left["band_hz"] == (1, 1700)
    assert 0 < left["omega_gw"]["heavy"] < background.updated(with_curve("ET-D")).omega_gw(25.0, 12) / 2
    assert all(row["departure_with_noise"] < row["departure"] / 100 for row in left["segments"])
    legend = drawn(residual_plot, table, notes, tmp_path).legends[0]
    assert r"\$\oops\$" in [text.get_text() for text in legend.get_texts()]


def test_another_detector_replaces_all_of_the_scenarios(background):
    arrays = np.geomspace(1, 5000, 50), np.full(50, 1e-24)
    expected = background.updated({"detector.noise_curve": "CE"}).bright_rate(12)
    for own in ({"network": "ET"}, {"noise_curve": arrays}, {"noise_curve": "mine.h5", "table": "H1", "column": 3}):
        observed = observed_by(background.updated({"detector": own}), "CE")
        assert observed.detector.band == (10, 1700) and observed.bright_rate(12) == expected
    wide = background.updated({"detector": {"network": "ET", "band": [3, 900]}})
    assert observed_by(wide, "CE").detector.band == pytest.approx((5, 900))
    assert observed_by(wide, "ET+2CE").detector.band == (3, 900)


@pytest.mark.parametrize(("noise", "size"), [(0.3, 0.3), (1e2, 1e-4), (5e3, 1e-7), (5e5, 1e-11)])
def test_the_departure_with_noise_keeps_its_relative_accuracy(noise, size):
    """With Rayleigh amplitudes, k sources and the noise give a Rayleigh mode, so P is a Poisson sum of those."""
    x, k, mean = np.geomspace(1e-5, 9, 1500), np.arange(60)[:, None], 3.0
    modes = ModeDistribution.from_counts(1e-25 * x, 2 * mean * x**2 * np.exp(-(x**2))).with_noise(2e-50 * noise)
    excess = (k - mean) / (noise + mean)
    exact = np.abs(poisson.pmf(k, mean).T @ np.expm1(BODY**2 * excess / (1 + excess) - np.log1p(excess))).max()
    assert 0.3 < exact / size < 4
    assert small_departure(modes) / exact == pytest.approx(1, abs=1e-4)
    assert (series_departure(modes) is None) == (noise < 1)


def test_a_small_departure_from_rayleigh_is_half_the_excess_kurtosis(background):
    modes = background.distribution(25.0, "1 day", snr_threshold=12.0)
    assert forecast.rayleigh_departure(modes) == pytest.approx(forecast.excess_kurtosis(modes) / 2, rel=0.05)


def test_exponents_of_a_pure_power_law_inside_and_past_the_table():
    step = 1 / 256
    model = snr_model.SnrDistribution(SourceRates(step, Histogram(0, 3 * step * np.exp(-3 * step * np.arange(900))), 3))
    snr = np.array([2.0, 12.0, 500.0])
    assert model.rate_above(snr) * snr**3 == pytest.approx(1, abs=1e-4)
    assert model.fitted_exponent(snr) == pytest.approx(-4, abs=1e-3)
    assert model.local_exponent(snr) == pytest.approx(-4, abs=1e-3)


def test_the_model_fits_its_own_events_and_rejects_the_real_ones(background, mergers, tmp_path):
    snr = np.random.default_rng(1).permutation(mergers[1])[:20_000]
    events = EventList("drawn", tuple(map(str, range(snr.size))), snr)
    _, notes = snr_model.compute(background, events, 12.0, ["ET-D"])
    model, (low, high) = notes["detectors"]["ET-D"], notes["catalogue"]["interval_95"]
    assert abs(model["fitted_exponent"] - notes["catalogue"]["fitted_exponent"]) < high - low
    assert model["ks_p_value"] > 1e-3 > notes["catalogue"]["euclidean_ks_p_value"]
    table, notes = snr_model.compute(background, read_events(BUNDLED_EVENTS), 12.0, ["ET-D"])
    assert notes["detectors"]["ET-D"]["ks_p_value"] < 1e-3
    drawn(snr_plot, table, notes, tmp_path)


def test_a_population_that_no_detector_hears():
    heavy = Background.from_population(SampledPopulation([9000], [9000], rate=1)).updated(with_curve("A+"))
    with pytest.raises(InputError, match="no merger reaches an SNR of 12"):
        snr_model.compute(heavy, read_events(BUNDLED_EVENTS))
