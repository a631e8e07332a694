"""The overlap reduction function and the noise of a search, against the LVK's pipeline pygwb."""

import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.config.detector import DEFAULT_BAND, SITES
from gwbdist.constants import YEAR
from gwbdist.detectors.detector import Detector
from gwbdist.errors import InputError
from gwbdist.inputs.manifest import bundled_curve
from gwbdist.validation.checks import Check

FREQUENCIES, INDICES = np.geomspace(1, 2000, 600), {"0": 0.0, "2/3": 2 / 3, "3": 3.0}
#: Only the first is held to the tolerance: pygwb takes the arms to be tangent to a spherical Earth.
PAIRS = (("H1", "L1"), ("H1", "V1"), ("L1", "V1"))
OVERLAP_TOLERANCE, SIGMA_TOLERANCE = 1e-3, 1e-3
#: The controls turn Livingston's arms by this many degrees, and change H0 by this factor.
TURN, OTHER_H0 = 1.0, 67.9 / 67.66


def run_pygwb(python: str | Path) -> dict[str, Any]:
    """pygwb's overlaps and σ for a year of HL with A+, from an interpreter that has it installed."""
    request = {
        "frequencies": FREQUENCIES.tolist(),
        "pairs": PAIRS,
        "indices": list(INDICES.values()),
        "band": DEFAULT_BAND,
        "duration": YEAR,
        "noise_curve": str(bundled_curve("A+")),
    }
    with tempfile.TemporaryDirectory() as folder:
        worker, output = Path(__file__).with_name("pygwb_worker.py"), Path(folder, "pygwb.json")
        done = subprocess.run([python, "-I", worker, json.dumps(request), output], capture_output=True, text=True)
        if done.returncode:
            raise InputError(f"pygwb failed in {python}:\n{done.stderr[-2000:]}")
        return json.loads(output.read_text())


def _detector(network: Any, hubble_constant: float) -> Detector:
    keys = {"detector.network": network, "cosmology.hubble_constant": hubble_constant}
    return Background.from_scenario("corrected", keys).detector


def compare(theirs: dict[str, Any]) -> list[Check]:
    """The differences from `run_pygwb`'s results. Each control is a small mistake, which must exceed the tolerance."""
    h0 = theirs["hubble_constant"]
    latitude, longitude, *arms = SITES["L1"][:4]
    moved = {"latitude": latitude, "longitude": longitude, "arms": [arm + TURN for arm in arms]}
    ours, turned = _detector("HL", h0), _detector(["H1", moved], h0)

    def gap(overlap: Array, pair: int = 0) -> float:
        return float(np.abs(overlap - theirs["overlap"][pair]).max())

    def sigma_gaps(detector: Detector) -> Array:
        return np.abs(np.divide([detector.sigma(YEAR, index) for index in INDICES.values()], theirs["sigma"]) - 1)

    gaps = [gap(ours.overlap(*pair, FREQUENCIES), k) for k, pair in enumerate(PAIRS)]
    names = [f"overlap of {first} and {second}: largest difference" for first, second in PAIRS]
    return [
        Check(names[0], gaps[0], high=OVERLAP_TOLERANCE),
        Check(
            f"control, L1 turned by {TURN:g} degree: largest difference of the overlap",
            gap(turned.overlap("H1", "site 2", FREQUENCIES)),
            low=OVERLAP_TOLERANCE,
        ),
        *map(Check, names[1:], gaps[1:]),
        *(
            Check(f"sigma of HL, index {name}: relative difference", float(value), high=SIGMA_TOLERANCE)
            for name, value in zip(INDICES, sigma_gaps(ours), strict=True)
        ),
        Check(
            f"control, H0 larger by {OTHER_H0 - 1:.2%}: least relative difference of sigma",
            float(sigma_gaps(_detector("HL", h0 * OTHER_H0)).min()),
            low=SIGMA_TOLERANCE,
        ),
    ]
