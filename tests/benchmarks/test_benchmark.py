"""The baseline must compute the same thing as the library. No test here times anything."""

import numpy as np
import pytest
from gwbdist.benchmarks.direct_integral import DirectIntegral, Regime, points_needed
from gwbdist.benchmarks.timing import Timing, markdown, table_timings, timings_table
from gwbdist.inputs.storage import read_table, write_table


@pytest.mark.parametrize(
    ("weighted", "size", "scales"),
    # As written, the integral converges at a size that a test can afford only where it counts the sources.
    [(False, 2**19, [1e3]), (True, 2**18, [0.1, 1, 100])],
)
def test_direct_integration_converges_on_the_librarys_generating_function(paper, weighted, size, scales):
    regime, integral = Regime(50.0, 3600.0, lensing=True, snr_threshold=12.0), DirectIntegral(paper, weighted)
    modes = paper.distribution(*regime)
    q = np.array(scales) / np.sqrt(modes.mean_square)
    truth, direct = modes.log_characteristic(q), integral.log_characteristic(regime, q, size, seed=0)
    assert direct == pytest.approx(truth, rel=0.01 if weighted else 0.03)
    errors = integral.errors([(regime, q, truth)], np.array([2**10, size]), repeats=1)[0]
    assert errors[:, 1] == pytest.approx(np.abs(direct / truth - 1), rel=1e-6)


def test_points_needed_follows_the_measured_slope_but_never_a_shallow_one():
    sizes = np.array([1e2, 1e3, 1e4])
    assert points_needed(sizes, np.array([100 / sizes, 1000 / sizes]), 0.01) == pytest.approx([1e4, 1e5])
    assert points_needed(sizes, np.full((1, 3), 0.1), 0.01) == pytest.approx([1e5])


def test_the_table_gives_each_ratio_in_its_direction(tmp_path):
    timings = [Timing("a, b", 0.05, "slow", 123.0), Timing("many", 3.0, "few", 0.3)]
    write_table(tmp_path / "t.csv", timings_table(timings))
    assert markdown(table_timings(read_table(tmp_path / "t.csv"))).splitlines()[2:] == [
        "| a, b | 0.05 | slow | 120 | 2,500× faster |",
        "| many | 3 | few | 0.3 | 10× as long |",
    ]
