import numpy as np
import pytest
from gwbdist import AccuracyWarning
from gwbdist.constants import YEAR
from gwbdist.paper.figures.common import amplitudes
from scenarios import background

pytestmark = pytest.mark.filterwarnings("error::gwbdist.AccuracyWarning")
CURVES = [
    ("toy", 500, False, None),
    ("paper", 50, False, 12),
    ("paper", 50, True, None),
    ("paper", 500, False, 12),
    ("paper", 2000, False, 12),
    ("corrected", 50, True, 12),
    ("corrected", 20, True, 12),
    ("toy", 1000, False, None),
]


@pytest.mark.parametrize("duration", [pytest.param(60, marks=pytest.mark.slow), 3600, YEAR])
@pytest.mark.parametrize(("name", "frequency", "lensing", "threshold"), CURVES)
def test_doubling_every_grid(name, frequency, lensing, threshold, duration):
    coarse, fine = (background(name, k).distribution(frequency, duration, lensing, threshold) for k in (1, 2))
    h = amplitudes(coarse, 15, 100)
    density = coarse.pdf(h)
    change = np.abs(density / fine.pdf(h) - 1)
    assert change[density * h > 0.1 * (density * h).max()].max() < 1e-3
    assert change.max() < 1e-2


@pytest.mark.parametrize("duration", [60, YEAR])
@pytest.mark.parametrize(("name", "frequency", "lensing", "threshold"), CURVES)
def test_normalisation(name, frequency, lensing, threshold, duration):
    modes = background(name).distribution(frequency, duration, lensing, threshold)
    h = amplitudes(modes, 14)
    h = np.geomspace(h[0] / 100, h[-1], 1400)
    assert np.trapezoid(modes.pdf(h) * h, np.log(h)) + modes.zero_probability == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize("name", ["toy", "paper"])
def test_spectrum(name):
    coarse, fine = (background(name, k).omega_gw(np.geomspace(1, 1e4, 200)) for k in (1, 2))
    shown = fine > 0.01 * fine.max()
    np.testing.assert_allclose(coarse[shown], fine[shown], rtol=1e-3)


def test_a_step_in_the_counts_enters_the_error_estimate():
    """Light binaries share one ceiling under the cut on their own SNR, so with under one source P has a step."""
    coarse, fine = (background("gwtc3", k).distribution(2000, 60, snr_threshold=12) for k in (1, 2))
    h = coarse.mean_square**0.5 * np.geomspace(20, 50, 300)
    with pytest.warns(AccuracyWarning, match="Steps in the counts"):
        change = np.abs(coarse.pdf(h) / fine.pdf(h) - 1)
    flagged = coarse.relative_error(h) > coarse.tolerance
    assert change[flagged].max() > 0.05
    assert change[~flagged].max() < 1e-2
    assert flagged.mean() < 0.1


def test_a_sliver_of_the_mass_grid_warns():
    with pytest.warns(AccuracyWarning, match="highest cut-off"):
        background("toy").distribution(2200)
