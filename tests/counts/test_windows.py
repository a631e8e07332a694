"""Real windows. The figures are from 300,000 independent sums of chirps in the time domain."""

import warnings

import numpy as np
import pytest
from gwbdist.errors import ValidityWarning
from gwbdist.validation.twins import Twins
from scenarios import background
from scipy.signal import get_window

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("rate", "request_", "window", "rms", "above"),
    [
        (300, (5, 8), "hann", 1.027e-25, [0.656, 0.524, 0.209, 0.0143]),
        (10_000, (25, 4), "hann", 9.072e-26, [0.359, 0.267, 0.129, 0.0200]),
        (1000, (12, 60), ("tukey", 0.5), 6.754e-26, [0.382, 0.324, 0.152, 0.0178]),
    ],
)
def test_against_time_domain_sums(rate, request_, window, rms, above):
    twins = Twins(1.4, rate).background()
    modes, h = twins.distribution(*request_, window=window), rms * np.array([0.1, 0.3, 1, 3])
    assert modes.mean_square**0.5 / rms == pytest.approx(1, abs=2e-3)
    np.testing.assert_allclose(modes.sf(h[:3]), above[:3], atol=0.0025)
    assert modes.sf(h[3]) == pytest.approx(above[3], rel=0.03)
    assert modes.zero_probability == 0
    with warnings.catch_warnings(action="ignore"):
        assert np.abs(twins.distribution(*request_).sf(h) - above).max() > 0.02


@pytest.mark.parametrize("window", ["hann", ("kaiser", 8), "bin"])
@pytest.mark.parametrize(("lensing", "threshold"), [(False, None), (True, 12)])
def test_a_window_keeps_the_power(window, lensing, threshold):
    plain, windowed = (
        background("corrected").distribution(50, 60, lensing, threshold, window=w) for w in (None, window)
    )
    assert windowed.mean_square / plain.mean_square == pytest.approx(1, abs=2e-3)


def test_fast_chirps_in_a_boxcar_are_the_papers():
    plain, boxcar = (background("corrected").distribution(50, 3600, window=w) for w in (None, "boxcar"))
    h = plain.mean_square**0.5 * np.geomspace(0.1, 100, 10)
    np.testing.assert_allclose(boxcar.sf(h), plain.sf(h), rtol=5e-3)


def test_samples_and_text_name_the_same_window():
    twins, h = Twins(1.4, 1e4).background(), [1e-26, 1e-25]
    named, *others = (
        twins.distribution(25, 4, window=w).sf(h)
        for w in (("tukey", 0.5), "tukey 0.5", get_window(("tukey", 0.5), 1024))
    )
    np.testing.assert_allclose(others, [named, named], rtol=1e-3)


@pytest.mark.parametrize(("duration", "window", "cause"), [(0.25, "hann", "6 cycles"), (4, "boxcar", "leak")])
def test_it_warns_where_it_fails(duration, window, cause):
    with pytest.warns(ValidityWarning, match=cause):
        Twins(1.4, 1e4).background().distribution(24, duration, window=window)
