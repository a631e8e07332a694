"""popstock's side of the benchmark. It runs in popstock's own environment, and imports nothing of gwbdist.

Usage: python -I popstock_worker.py REQUEST_JSON OUTPUT_JSON. Times are CPU seconds, with the imports.
"""

import json
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

#: popstock's own copy of the template of Ajith et al. (2008), at whole frequencies up to 512 Hz.
AJITH = {"waveform_approximant": "PC_waveform", "waveform_duration": 1, "sampling_frequency": 1024}


def _terms(population: Any, parameters: dict[str, float]) -> Any:
    """Ω_gw by sample and frequency, whose mean over the samples is popstock's result."""
    population.calculate_omega_gw(Lambda=parameters, multiprocess=False)
    energy = population.weights[:, None] * population.wave_energies
    return energy * (population.omega_gw / energy.mean(axis=0))


def _favour_nearby(population: Any, request: dict[str, Any], generator: np.random.Generator) -> None:
    """Draw the redshifts again, evenly in ln(1+z), for popstock to reweight. The terms then have a finite variance."""
    from popstock.constants import z_to_dL_interpolant

    samples = {key: population.proposal_samples[key] for key in ("mass_1_source", "mass_ratio")}
    span = np.log1p(request["z_max"])
    z = np.expm1(generator.uniform(0, span, request["batch"]))
    masses = {key: request["parameters"][key] for key in population.model_args["mass"]}
    density = population.calculate_p_masses(samples, masses) / (span * (1 + z))
    population.set_proposal_samples(
        samples | {"redshift": z, "luminosity_distance": z_to_dL_interpolant(z), "pdraw": density}
    )


def _reweighting_seconds(population: Any, request: dict[str, Any]) -> float:
    """The median time for one of the requested draws. It does not depend on the waveform, so that is the cheap one."""
    parameters, times = request["parameters"], []
    population.draw_and_set_proposal_samples(parameters, N_proposal_samples=request["reweighted_samples"])
    population.calculate_wave_energies(multiprocess=False, **AJITH)
    for values in zip(*request["draws"].values(), strict=True):
        start = time.process_time()
        population.calculate_omega_gw(Lambda=parameters | dict(zip(request["draws"], values, strict=True)))
        times.append(time.process_time() - start)
    return float(np.median(times))


def run(request: dict[str, Any]) -> dict[str, Any]:
    """Draw batches until Ω_gw, with popstock's default waveform, has the requested standard error.

    The same samples are also reweighted to changed parameters, and given the other template.
    """
    from bilby.core.utils import random
    from gwpopulation.models.mass import SinglePeakSmoothedMassDistribution
    from gwpopulation.models.redshift import MadauDickinsonRedshift
    from popstock.PopulationOmegaGW import PopulationOmegaGW

    # popstock draws from NumPy's global generator, and from bilby's. The seeds must differ: equal ones would give the
    # redshifts and the inclinations the same random numbers, and turn every nearby binary face-on.
    np.random.seed(request["seed"])  # noqa: NPY002
    random.seed(request["seed"] + 1)
    generator, frequency = np.random.default_rng(request["seed"] + 2), np.array(request["frequencies"])
    reference = request["frequencies"].index(request["reference_frequency"])
    parameters, size = request["parameters"], request["batch"]
    models = {
        "mass_model": SinglePeakSmoothedMassDistribution(),
        "redshift_model": MadauDickinsonRedshift(z_max=request["z_max"]),
    }
    seconds = defaultdict(float, start=time.process_time())
    terms: dict[str, list[Any]] = defaultdict(list)

    @contextmanager
    def timed(task: str) -> Iterator[None]:
        start = time.process_time()
        yield
        seconds[task] += time.process_time() - start

    for drawn in range(size, request["max_samples"] + 1, size):
        with timed("drawing"):
            population = PopulationOmegaGW(models, frequency_array=frequency)
            population.draw_and_set_proposal_samples(parameters, N_proposal_samples=size)
            if request["importance"]:
                _favour_nearby(population, request, generator)
            # Left out, the inclinations would be drawn anew for each waveform.
            population.proposal_samples["theta_jn"] = np.arccos(generator.uniform(-1, 1, size))
        with timed("default"):
            terms["default"].append(_terms(population, parameters))
        with timed("changed"):
            terms["changed"].append(_terms(population, parameters | request["change"]))
        with timed("ajith"):
            population.calculate_wave_energies(multiprocess=False, **AJITH)
            terms["ajith"].append(_terms(population, parameters))
        omega = np.concatenate(terms["default"])[:, reference]
        error = omega.std() / omega.mean() / np.sqrt(drawn)
        print(f"{drawn} samples: {omega.mean():.4g} ± {error:.2%} after {time.process_time():.0f} s", file=sys.stderr)
        if error <= request["accuracy"]:
            break
    spectrum = PopulationOmegaGW(models, frequency_array=np.array(request["draw_frequencies"]))
    seconds["draw"] = _reweighting_seconds(spectrum, request)
    joined = {name: np.concatenate(batches) for name, batches in terms.items()}
    return {
        "version": version("popstock"),
        "samples": drawn,
        "batch": size,
        "seconds": seconds,
        "omega": {name: values.mean(axis=0).tolist() for name, values in joined.items()},
        "error": {name: (values.std(axis=0) / np.sqrt(drawn)).tolist() for name, values in joined.items()},
    }


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(json.dumps(run(json.loads(sys.argv[1]))), encoding="utf-8")
