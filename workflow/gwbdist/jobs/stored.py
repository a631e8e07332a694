"""Put a `Background` together from a job's stored inputs."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from gwbdist.background import Background
from gwbdist.config.scenario import Scenario, preset
from gwbdist.counts.counts_file import read_rates
from gwbdist.counts.lensing import OpticalDepth
from gwbdist.detectors.detector import Detector
from gwbdist.inputs.manifest import curve_name
from gwbdist.inputs.noise import NoiseCurve, read_noise_curve
from gwbdist.inputs.storage import read_arrays
from gwbdist.populations.grid_file import read_grids


def stored_detector(scenario: Scenario, files: Mapping[str, str]) -> Detector:
    """The scenario's detector, with each noise curve read from the job's own file of it."""

    def read(name: str, **choices: Any) -> NoiseCurve:
        return replace(read_noise_curve(Path(files[name]), **choices), name=curve_name(name) or Path(name).name)

    return Detector.from_config(scenario.detector, read)


def load_background(snakemake: Any, prefix: str = "") -> Background:
    """From the parameter `scenario`, and those of the inputs that `stored` in `common.smk` can name."""

    def given(name: str) -> Any:
        return snakemake.input.get(prefix + name)

    scenario = preset("paper").updated(snakemake.params.get(prefix + "scenario"))
    depth = detector = None
    if given("lensing"):
        depth = OpticalDepth(**read_arrays(given("lensing")))
    if given("noise"):
        paths = [given("noise")] if isinstance(given("noise"), str) else given("noise")
        files = dict(zip(scenario.detector.noise_curves, paths, strict=True))
        detector = stored_detector(scenario, files)
        with open(snakemake.log[0], "a", encoding="utf-8") as log:
            print(f"noise curve: {detector.curve.note} {detector.note}".strip(), file=log)
    background = Background(scenario, read_grids(given("population")) if given("population") else None, depth, detector)
    for variant in ("plain", "lensed", "subtracted"):
        if given(variant):
            background.tables |= read_rates(given(variant))
    return background
