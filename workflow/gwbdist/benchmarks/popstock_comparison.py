"""Ω_gw from popstock and from the grid, for one population and cosmology: do they agree, and at what cost?"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from gwbdist.arrays import Table
from gwbdist.background import Background

MASSES = {"alpha": 3.5, "beta": 1, "delta_m": 4.5, "lam": 0.04, "mmin": 4, "mmax": 100, "mpp": 34, "sigpp": 4}
HISTORY = {"gamma": 2.7, "kappa": 5.6, "z_peak": 1.9}
RATE, Z_MAX = 15.0, 10.0
#: The change of parameters that is timed.
CHANGE = {"alpha": 3.2}
FREQUENCIES = [10.0, 15.0, 25.0, 35.0, 50.0, 70.0, 100.0, 150.0, 200.0, 300.0, 500.0]
REFERENCE_FREQUENCY, ACCURACY = 25.0, 0.01
#: The posterior draws that are timed, in which every parameter varies, their frequencies, and popstock's samples.
DRAWS = {key: (value * np.linspace(0.9, 1, 200)).tolist() for key, value in {**MASSES, **HISTORY, "rate": RATE}.items()}
DRAW_FREQUENCIES, REWEIGHTED_SAMPLES = np.geomspace(10, 2000, 200).tolist(), 20_000
#: popstock's cosmology is fixed.
OVERRIDES = {
    "cosmology": {"name": "Planck15"},
    "population": {"model": "power_law_peak", "rate": RATE, **MASSES, "history": {**HISTORY, "z_max": Z_MAX}},
}
_ONE_THREAD = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
_GRID_SIDE = """
import json, sys, time
from gwbdist import Background
overrides, change, frequencies, draws, draw_frequencies = json.loads(sys.argv[1])
background = Background.from_scenario("corrected", overrides)
background.omega_gw(frequencies)
cold = time.process_time()
background.updated({"population": change}).omega_gw(frequencies)
changed = time.process_time()
count = len(background.updated({"waveform": "IMRPhenomXAS"}).omega_gw_draws(draw_frequencies, draws, progress=False))
draw = (time.process_time() - changed) / count
print(json.dumps({"cold_seconds": cold, "change_seconds": changed - cold, "draw_seconds": draw}))
"""


def run_popstock(python: str | Path, importance: bool, max_samples: int) -> dict[str, Any]:
    """popstock's spectra and CPU times, from a new process of an interpreter that has it installed.

    It draws the redshifts itself, or with `importance` is given a proposal that favours nearby mergers. It stops at a
    relative standard error of `ACCURACY` at the reference frequency, or else at `max_samples`.
    """
    batch = min(5_000 if importance else 20_000, max_samples)
    request = {
        "parameters": {**MASSES, **HISTORY, "rate": RATE},
        "z_max": Z_MAX,
        "change": CHANGE,
        "frequencies": FREQUENCIES,
        "reference_frequency": REFERENCE_FREQUENCY,
        "accuracy": ACCURACY,
        "importance": importance,
        "batch": batch,
        "max_samples": max_samples,
        "draws": DRAWS,
        "draw_frequencies": DRAW_FREQUENCIES,
        "reweighted_samples": min(REWEIGHTED_SAMPLES, max_samples),
        "seed": 0,
    }
    with tempfile.TemporaryDirectory() as folder:
        output, worker = Path(folder, "result.json"), Path(__file__).with_name("popstock_worker.py")
        command = [str(python), "-I", str(worker), json.dumps(request), str(output)]
        environment = os.environ | _ONE_THREAD | {"TQDM_DISABLE": "1"}
        subprocess.run(command, check=True, env=environment, stdout=subprocess.DEVNULL)
        return json.loads(output.read_bytes())


def time_grid(repeats: int = 5) -> dict[str, float]:
    """Median CPU seconds of a new process up to its first spectrum, of a change of parameters, and of one draw."""
    keys = {f"population.{'history.' * (key in HISTORY)}{key}": values for key, values in DRAWS.items()}
    command = [sys.executable, "-c", _GRID_SIDE, json.dumps([OVERRIDES, CHANGE, FREQUENCIES, keys, DRAW_FREQUENCIES])]
    runs = [json.loads(subprocess.check_output(command, env=os.environ | _ONE_THREAD)) for _ in range(repeats)]
    return {key: float(np.median([run[key] for run in runs])) for key in runs[0]}


def _speed(theirs: Mapping[str, Any], grid_seconds: Mapping[str, float]) -> dict[str, dict[str, float]]:
    seconds = theirs["seconds"]
    before_waveforms = seconds["start"] + seconds["drawing"]
    tasks = {
        "cold_start": (before_waveforms + seconds["default"], grid_seconds["cold_seconds"]),
        "cold_start_ajith": (before_waveforms + seconds["ajith"], grid_seconds["cold_seconds"]),
        "change": (seconds["changed"], grid_seconds["change_seconds"]),
        "change_one_batch": (seconds["changed"] * theirs["batch"] / theirs["samples"], grid_seconds["change_seconds"]),
    }
    if "draw" in seconds and "draw_seconds" in grid_seconds:
        tasks["draw"] = (seconds["draw"], grid_seconds["draw_seconds"])
    return {task: {"popstock": a, "grid": b, "ratio": a / b} for task, (a, b) in tasks.items()}


def compare(theirs: Mapping[str, Any], grid_seconds: Mapping[str, float]) -> tuple[Table, dict[str, Any]]:
    """The spectra and a summary. popstock's run with our template parts the waveform from the integration.

    Its default, IMRPhenomD, is set beside the same waveform, or beside IMRPhenomXAS where lalsuite is not installed.
    """
    background = Background.from_scenario("corrected", OVERRIDES)
    grid, at = background.omega_gw(FREQUENCIES), FREQUENCIES.index(REFERENCE_FREQUENCY)
    omega, error = ({name: np.array(values) for name, values in theirs[key].items()} for key in ("omega", "error"))
    table = {"frequency [Hz]": np.array(FREQUENCIES), "grid Omega_gw [1]": grid}
    for name in ("default", "ajith"):
        table |= {
            f"popstock {name} Omega_gw [1]": omega[name],
            f"popstock {name} error [1]": error[name],
            f"popstock {name} over grid [1]": omega[name] / grid,
            f"popstock {name} error over grid [1]": error[name] / grid,
        }
    waveform = "IMRPhenomD" if find_spec("lalsimulation") else "IMRPhenomXAS"
    modern = table["grid modern Omega_gw [1]"] = background.updated({"waveform": waveform}).omega_gw(FREQUENCIES)
    default_pull = (omega["default"] - modern) / error["default"]
    pull = (omega["ajith"] - grid) / error["ajith"]
    changed = background.updated({"population": CHANGE}).omega_gw(REFERENCE_FREQUENCY)
    finer = background.updated({"refinement": 2}).omega_gw(REFERENCE_FREQUENCY)
    return table, {
        "popstock_version": theirs["version"],
        "samples": theirs["samples"],
        "frequency_hz": REFERENCE_FREQUENCY,
        "omega_gw": {"grid": grid[at], "default": omega["default"][at], "ajith": omega["ajith"][at]},
        "relative_error": {
            "grid": abs(grid[at] / finer - 1),
            **{name: error[name][at] / omega[name][at] for name in ("default", "ajith")},
        },
        "default_over_ajith": omega["default"][at] / omega["ajith"][at],
        "ajith_pull": pull[at],
        "largest_ajith_pull": np.abs(pull).max(),
        "modern_waveform": waveform,
        "modern_omega_gw": modern[at],
        "default_pull": default_pull[at],
        "largest_default_pull": np.abs(default_pull).max(),
        # The two runs share their samples, so most of the noise cancels in this.
        "largest_error_of_waveform_ratio": np.abs(modern / grid * omega["ajith"] / omega["default"] - 1).max(),
        "change": CHANGE,
        "change_factor": {"grid": changed / grid[at], "default": omega["changed"][at] / omega["default"][at]},
        "cpu_seconds": _speed(theirs, grid_seconds),
    }
