"""The comparison with pygwb can fail, and passes where pygwb is installed."""

import os

import pytest
from gwbdist import Background
from gwbdist.validation import pygwb_comparison as comparison

PYTHON = os.environ.get("PYGWB_PYTHON")


def failed(theirs):
    return [check.name for check in comparison.compare(theirs) if check.verdict == "failed"]


def test_a_discrepancy_fails_its_own_check():
    detector = Background.from_scenario("toy", {"detector.network": "HL", "cosmology.hubble_constant": 70}).detector
    same = {
        "hubble_constant": 70,
        "overlap": [detector.overlap(*pair, comparison.FREQUENCIES) for pair in comparison.PAIRS],
        "sigma": [detector.sigma("1 yr", index) for index in comparison.INDICES.values()],
    }
    assert failed(same) == []
    same["overlap"][0][300] += 0.002
    same["sigma"][2] *= 1.002
    assert [name.partition(":")[0] for name in failed(same)] == ["overlap of H1 and L1", "sigma of HL, index 3"]


@pytest.mark.skipif(not PYTHON, reason="set PYGWB_PYTHON to an interpreter that has pygwb")
def test_pygwb_agrees():
    assert failed(comparison.run_pygwb(PYTHON)) == []
