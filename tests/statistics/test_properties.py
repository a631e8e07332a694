import warnings

import numpy as np
import pytest
from gwbdist import ModeDistribution
from gwbdist.paper.figures.common import amplitudes
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

pytestmark = pytest.mark.filterwarnings("error::gwbdist.AccuracyWarning")
seeded = settings(max_examples=8, deadline=None, derandomize=True, database=None, phases=[Phase.generate])
AMPLITUDE = np.geomspace(1e-5, 1e6, 2000)


@st.composite
def counts(draw, most=8.0):
    """One to three bumps in ln A, with from 0.1 to 10^most sources in all."""
    bump = st.tuples(st.floats(-2, 1), st.floats(0.25, 0.7), st.floats(0.01, 1))
    x, bumps = np.log(AMPLITUDE), draw(st.lists(bump, min_size=1, max_size=3))
    shape = sum(height * np.exp(-(((x - centre) / width) ** 2) / 2) for centre, width, height in bumps)
    return shape / np.trapezoid(shape, x) * 10 ** draw(st.floats(-1, most))


def build(n, unit=1.0):
    return ModeDistribution.from_counts(AMPLITUDE * unit, n)


@seeded
@given(counts())
def test_normalisation_second_moment_and_positivity(n):
    modes = build(n)
    with warnings.catch_warnings(action="ignore"):  # the search for the end overshoots it
        end = amplitudes(modes, 30)[-1]
    h = np.geomspace(1e-5 * np.sqrt(modes.mean_square), end, 400)
    log_pdf = modes.logpdf(h)
    assert np.isfinite(log_pdf).all()
    weight = np.exp(log_pdf) * h
    assert np.trapezoid(weight, np.log(h)) + modes.zero_probability == pytest.approx(1, abs=1e-6)
    expected = np.trapezoid(n * AMPLITUDE**2, np.log(AMPLITUDE))
    assert np.trapezoid(weight * h**2, np.log(h)) == pytest.approx(expected, rel=1e-5)


@seeded
@given(counts(), st.floats(-30, 10))
def test_change_of_units(n, exponent):
    modes, unit = build(n), 10**exponent
    h = np.sqrt(modes.mean_square) * np.geomspace(0.01, 6, 30)
    np.testing.assert_allclose(build(n, unit).pdf(h * unit) * unit, modes.pdf(h), rtol=1e-5)


@seeded
@given(counts(most=3.0), counts(most=3.0))
def test_adding_populations_convolves_their_distributions(first, second):
    """The convolution is done by quadrature in the plane, with the atoms at zero taken apart."""
    both = build(first + second)
    wide, narrow = sorted(
        [build(first), build(second)], key=lambda modes: -modes.counts.moment(1) / modes.active_sources
    )
    rms = np.sqrt(both.mean_square)
    r = np.geomspace(1e-4 * min(rms, 0.1), 10 * max(rms, 5), 700)
    angle = np.pi * (np.arange(400) + 0.5) / 400
    h = rms * np.array([0.4, 1.0, 2.0])
    distance = np.abs(h[:, None, None] - r[:, None] * np.exp(1j * angle))
    around = (wide.pdf(distance) / distance).mean(axis=2)
    expected = h * np.trapezoid(around * narrow.pdf(r) * r, np.log(r))
    expected += narrow.zero_probability * wide.pdf(h) + wide.zero_probability * narrow.pdf(h)
    np.testing.assert_allclose(both.pdf(h), expected, rtol=1e-3)
