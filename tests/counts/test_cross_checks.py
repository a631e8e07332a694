"""Against an independent quasi-Monte-Carlo integration of the scenarios' definitions, which is good to about 0.2%."""

import numpy as np
import pytest
from gwbdist.constants import RATE_UNIT, YEAR
from gwbdist.paper.summary import residual_power
from scenarios import background

MEASURES = {
    "N0": (lambda b: b.total_sources, 1.929e17, 7.78e18, 4.84e18),
    "local rate": (lambda b: b.rate_density(0) / RATE_UNIT, 133.7, 1607, 1000),
    "mergers a year": (lambda b: b.merger_rate * YEAR, 2.377e6, 2.965e6, 1.845e6),
    "Q2": (lambda b: b.antenna.moment(2, b.step), 37 / 225, 37 / 225, 4 / 25),
    "Q3": (lambda b: b.antenna.moment(3, b.step), 0.08795, 0.08795, 0.08608),
    "omega at 25 Hz": (lambda b: b.omega_gw(25), 6.10e-9, 7.95e-9, 4.94e-9),
    "omega at 500 Hz": (lambda b: b.omega_gw(500), 1.012e-8, 6.78e-9, 4.22e-9),
    "rms": (lambda b: b.distribution(50, YEAR).mean_square ** 0.5, 7.69e-26, 8.79e-26, 6.84e-26),
    "K": (lambda b: b.distribution(50, YEAR).tail_coefficient, 1.228e-79, 3.67e-79, 2.24e-79),
}


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize(("column", "name"), list(enumerate(["toy", "paper", "corrected"])))
def test_scenario(name, column, measure):
    function, *expected = MEASURES[measure]
    assert function(background(name)) / expected[column] == pytest.approx(1, abs=5e-3)


def test_subtraction():
    paper = background("paper")
    assert paper.detector.inspiral_integral == pytest.approx(1.161e45, rel=5e-3)
    assert residual_power(paper, 50.0, 12.0) == pytest.approx(0.778, rel=5e-3)
    # That integration gave about 14,100; the larger simulation of docs/validation.md gives this.
    assert paper.bright_rate(12.0) * YEAR == pytest.approx(14_181, rel=2e-3)


def test_optical_depth():
    depth = background("paper").optical_depth(np.array([1.0, 2.0, 5.0, 10.0]))
    np.testing.assert_allclose(depth, [1.03e-4, 3.86e-4, 1.19e-3, 1.90e-3], rtol=0.02)
