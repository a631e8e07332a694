import os

import numpy as np
import pytest
from gwbdist import Background
from gwbdist.benchmarks import popstock_comparison as benchmark
from gwbdist.benchmarks.popstock_plot import draw
from gwbdist.plots.style import save

PYTHON = os.environ.get("POPSTOCK_PYTHON")
GRID_SECONDS = {"cold_seconds": 2.0, "change_seconds": 0.5, "draw_seconds": 0.25}


def test_the_comparison_shows_a_discrepancy_and_counts_only_each_task_s_time(tmp_path):
    grid = Background.from_scenario("corrected", benchmark.OVERRIDES).omega_gw(benchmark.FREQUENCIES)
    omega = {"default": 0.5 * grid, "changed": 0.6 * grid, "ajith": 1.1 * grid}
    theirs = {
        "version": "0",
        "samples": 400,
        "batch": 100,
        "seconds": {"start": 1, "drawing": 9, "default": 90, "changed": 4, "ajith": 10, "draw": 7},
        "omega": omega,
        "error": dict.fromkeys(omega, 0.01 * grid),
    }
    table, notes = benchmark.compare(theirs, GRID_SECONDS)
    assert notes["ajith_pull"] == pytest.approx(10) and notes["change_factor"]["default"] == pytest.approx(1.2)
    assert [task["ratio"] for task in notes["cpu_seconds"].values()] == [50, 10, 8, 2, 28]
    assert notes["default_pull"] < -20 and notes["largest_error_of_waveform_ratio"] > 0.3
    save(draw(table, notes), [tmp_path / "figure.png"])


@pytest.mark.skipif(not PYTHON, reason="set POPSTOCK_PYTHON to an interpreter that has popstock")
def test_popstock_agrees_when_it_has_the_same_template():
    table, notes = benchmark.compare(benchmark.run_popstock(PYTHON, True, 5000), benchmark.time_grid(1))
    assert abs(notes["ajith_pull"]) < 4 and notes["relative_error"]["ajith"] < 0.06
    assert notes["largest_default_pull"] < 4 and notes["largest_error_of_waveform_ratio"] < 0.04
    assert np.all(table["popstock default Omega_gw [1]"] < table["popstock ajith Omega_gw [1]"])
