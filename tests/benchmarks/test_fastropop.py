import os

import numpy as np
import pytest
from gwbdist.benchmarks import fastropop_comparison as comparison
from gwbdist.benchmarks.fastropop_plot import draw
from gwbdist.plots.style import save

PYTHON = os.environ.get("FASTROPOP_PYTHON")


def test_the_comparison_accepts_the_right_draws_and_rejects_others(tmp_path):
    omega = comparison.background().omega_distribution(5 / comparison.DURATION, comparison.DURATION).rvs(20_000, 0)
    table, notes = comparison.compare({"version": "0", "omega 5": [omega, 1.03 * omega], "seconds 5": 2, "seconds": 6})
    assert notes["largest_pull"] < 3.5 < 10 < notes["largest_pull_without_inclinations"]
    assert notes["cpu_seconds"]["as_shipped"] == 6 * table["realisations needed [1]"].max()
    assert notes["ratio"]["as_shipped"] == pytest.approx(3 * notes["ratio"]["bin_by_bin"])
    save(draw(table, notes), [tmp_path / "figure.png"])


@pytest.mark.skipif(not PYTHON, reason="set FASTROPOP_PYTHON to an interpreter that has fastropop")
def test_fastropop_agrees_once_it_has_inclinations():
    table, notes = comparison.compare(comparison.run_fastropop(PYTHON, 3e6, [8, 14]))
    assert notes["largest_pull"] < 4 < 10 < notes["largest_pull_without_inclinations"]
    assert np.abs(table["change on finer grids [1]"]).max() < 1e-3
