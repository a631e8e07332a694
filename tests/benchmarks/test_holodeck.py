import os
import runpy
from pathlib import Path

import numpy as np
import pytest
from gwbdist.benchmarks import holodeck_comparison as comparison

PYTHON = os.environ.get("HOLODECK_PYTHON")
EXAMPLE = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "holodeck_grid.py"))


def agree(notes):
    likelihood = notes["log_likelihood"]
    assert abs(likelihood["ours"] - likelihood["holodeck"]) < 4 * likelihood["its_standard_error"]
    assert notes["largest_pull"] < 4 < 10 < notes["largest_pull_with_10_percent_more_sources"]


def test_the_comparison_accepts_realisations_of_the_examples_grid():
    cells, number = (part[::2, ::3, ::2] for part in EXAMPLE["made_up_grid"]())
    number, random = 10 * number, np.random.default_rng(0)
    drawn = np.transpose([(random.poisson(number) * cells).sum(axis=(0, 1, 2)) for _ in range(400)])
    theirs = {"strain_squared": cells, "number": number, "realisations": drawn, "seconds": 4, "grid_seconds": 1}
    _, notes = comparison.compare(theirs | {"version": "0"})
    agree(notes)
    assert notes["cpu_seconds"]["holodeck"] == pytest.approx(notes["realisations"]["needed"] / 100)


def test_the_example_runs_without_holodeck(capsys):
    strain = EXAMPLE["main"]()
    assert "made-up" in capsys.readouterr().out
    assert strain.of_mean_power()[0] / strain.of_mean_power()[7] == pytest.approx(8 ** (2 / 3))
    assert (strain.loudest().median() < strain.median()).all()


@pytest.mark.skipif(not PYTHON, reason="set HOLODECK_PYTHON to an interpreter that has holodeck")
def test_holodeck_agrees():
    agree(comparison.compare(comparison.run_holodeck(PYTHON, 1000, (30, 20, 30)))[1])
