"""Results draw themselves."""

import subprocess
import sys

import numpy as np
import pytest
from matplotlib.figure import Figure
from scenarios import background


@pytest.fixture
def ax():
    return Figure().subplots()


def test_the_library_does_not_import_matplotlib():
    code = "import sys; from gwbdist import *; assert 'matplotlib' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_two_spectra_overlay(ax):
    toy = background("toy")
    assert toy.plot(ax, label="all").plot and toy.plot(ax, ["10 Hz", 100], snr_threshold=12, color="red") is ax
    whole, left = ax.lines
    np.testing.assert_allclose(whole.get_ydata(), toy.omega_gw(whole.get_xdata()))
    np.testing.assert_allclose(left.get_ydata(), toy.omega_gw([10, 100], 12))
    assert (whole.get_label(), left.get_color()) == ("all", "red")
    assert "Hz" in ax.get_xlabel() and "Omega" in ax.get_ylabel()


def test_a_density_says_how_much_lies_to_its_left(ax):
    busy, sparse = (background("gwtc3").distribution(25, duration, window="hann") for duration in (3600, 60))
    busy.plot(ax, rayleigh=True)
    assert not ax.texts
    assert np.trapezoid(ax.lines[0].get_ydata(), ax.lines[0].get_xdata()) == pytest.approx(1, abs=5e-3)
    h, density = sparse.plot(ax).lines[-1].get_data()
    (note,) = ax.texts
    assert float(note.get_text().split()[1].rstrip("%")) / 100 == pytest.approx(1 - np.trapezoid(density, h), abs=0.01)
