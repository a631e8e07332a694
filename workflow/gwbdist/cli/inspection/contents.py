"""Each kind of input, through the reader that a run would use, with the ranges of its values."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.fields import suggest, validate
from gwbdist.config.samples import Samples
from gwbdist.config.scenario import CosmologyConfig, preset
from gwbdist.errors import InputError
from gwbdist.inputs.catalog.events import read_events
from gwbdist.inputs.noise import read_noise_curve
from gwbdist.populations.cosmology import load_cosmology
from gwbdist.populations.sampled import read_samples


class Contents(NamedTuple):
    """Values by their label with its unit. Those of a `curve` are its x and y; others are samples with `weights`."""

    values: dict[str, Array]
    weights: Array | None = None
    curve: bool = False


def _only(keys: dict[str, Any], *known: str) -> dict[str, Any]:
    for key, value in keys.items():
        if key not in known:
            raise InputError(f"--set {key}: unknown key for this kind of file; {suggest(key, known)}")
        if isinstance(value, bool) or not isinstance(value, int | str):
            raise InputError(f"--set {key}: must be a word or a whole number, not {value!r}")
    return {key: value if key == "column" else str(value) for key, value in keys.items()}


def _samples(path: str, keys: dict[str, Any]) -> Contents:
    cosmology = load_cosmology(validate(CosmologyConfig, keys.pop("cosmology", {}), "cosmology"))
    if not keys.keys() & {"rate", "total_sources", "time_span"} and keys.get("weights") != "absolute":
        keys |= {"normalisation": "total_sources", "total_sources": 1}  # no number below depends on it
    population = read_samples(validate(Samples, keys | {"file": path}), cosmology)
    population.merger_rates(cosmology, 1)  # for its warnings about the nearest samples
    heavier, lighter = np.maximum(population.m1, population.m2), np.minimum(population.m1, population.m2)
    values = {"heavier mass [Msun]": heavier, "lighter mass [Msun]": lighter}
    return Contents(values | ({} if population.redshift is None else {"z": population.redshift}), population.weights)


def _noise(path: str, keys: dict[str, Any]) -> Contents:
    curve = read_noise_curve(path, **_only(keys, "column", "kind", "table"))
    return Contents({"frequency [Hz]": curve.frequency, "ASD [Hz^-1/2]": curve.asd}, curve=True)


def _events(path: str, keys: dict[str, Any]) -> Contents:
    return Contents({"network SNR": read_events(path, **_only(keys, "table")).snr})


def _draws(path: str, keys: dict[str, Any]) -> Contents:
    from gwbdist.populations.posterior import read_posterior

    keys = _only(keys, "table", "scenario")
    posterior = read_posterior(path, preset(keys.get("scenario", "gwtc3")), keys.get("table"), "table")
    return Contents({key.removeprefix("population."): part for key, part in posterior.draws.items()}, posterior.weights)


def _sensitivity(path: str, keys: dict[str, Any]) -> Contents:
    from gwbdist.measurements.overlays import read_sensitivity

    frequency, omega = read_sensitivity(path, _only(keys, "column").get("column"), "--set ")
    return Contents({"frequency [Hz]": frequency, "Omega_gw": omega}, curve=True)


def _cross_spectrum(path: str, keys: dict[str, Any]) -> Contents:
    from gwbdist.measurements.cross_spectrum import CrossSpectrum

    spectrum = CrossSpectrum.read(path, table=_only(keys, "table").get("table"))
    kept = np.isfinite(spectrum.sigma)
    return Contents(
        {"frequency [Hz]": spectrum.frequencies[kept], "sigma of Omega_gw": spectrum.sigma[kept]}, curve=True
    )


#: By kind. Each takes the path and the keys, and reports its `Reading`.
READERS: dict[str, Callable[[str, dict[str, Any]], Contents]] = {
    "samples": _samples,
    "noise": _noise,
    "events": _events,
    "draws": _draws,
    "sensitivity": _sensitivity,
    "cross-spectrum": _cross_spectrum,
}
