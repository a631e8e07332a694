"""`gwbdist fit`: the posterior of some of a scenario's keys, given a measured spectrum."""

import os
import re
import shlex
from argparse import Namespace
from pathlib import Path

from gwbdist.cli.output import Result, check_output, finish
from gwbdist.cli.request import background_of
from gwbdist.config.fields import no_effect, validate
from gwbdist.config.fit import FitConfig
from gwbdist.errors import InputError
from gwbdist.inputs.free_spectra import files_of
from gwbdist.inputs.reading import recording
from gwbdist.studies.fit import fit, priors_of
from gwbdist.studies.fit_plot import draw_corner, draw_spectrum

_MOST_CORES = 8


def _config(arguments: Namespace) -> FitConfig:
    priors = {key.strip(): prior for key, _, prior in (text.partition("=") for text in arguments.vary)}
    if len(priors) < len(arguments.vary) or not all(priors.values()):
        raise InputError("--vary: write KEY=PRIOR, once for each key, as in population.rate=loguniform:1e-6:1")
    given = {key: value for key, value in vars(arguments).items() if key in FitConfig.model_fields}
    return validate(FitConfig, given | {"priors": priors})


def _cores(given: int | None) -> int:
    if given is not None and given < 1:
        raise InputError(f"--cores must be 1 or more, not {given}")
    free = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return given or min(free, _MOST_CORES)


def _read_back(arguments: Namespace) -> str:
    """The command that draws the posterior's spectrum. The draws hold only the keys that were varied."""
    words = ["--scenario", arguments.scenario, *(["--config", arguments.config] if arguments.config else [])]
    words += [word for setting in arguments.set for word in ("--set", setting)]
    return f"gwbdist omega {shlex.join(words)} --posterior DRAWS.csv"


def run(arguments: Namespace) -> None:
    config, cores = _config(arguments), _cores(arguments.cores)
    check_output(arguments.output)
    with recording() as readings:
        background = background_of(arguments)
        varied = priors_of(config, background)
        for key in (setting.partition("=")[0].strip() for setting in arguments.set):
            if background.scenario.full_key(key) in varied and arguments.data != "simulated":
                no_effect(f"--set {key}", "the key is varied")
        result = fit(config, background, cores)
    stem = re.sub(r"[^\w+-]+", "_", f"fit_{config.scenario}_{Path(arguments.data).resolve().stem}").strip("_")
    finish(
        arguments,
        Result(
            stem,
            background.scenario,
            config.model_dump(mode="json"),
            result.table(),
            draw_spectrum(result),
            result.summary() | {"to read back": _read_back(arguments)},
            others={"_corner": draw_corner(result)},
            inputs=[Path(file) for file in files_of(config.data, config.frequencies)],
        ),
        readings,
    )
