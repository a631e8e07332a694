"""From a command's flags to a background, with a warning for each flag that changes nothing."""

import re
from argparse import Namespace
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import yaml
from tqdm import tqdm

from gwbdist.arrays import positive_scalar
from gwbdist.background import Background
from gwbdist.config.fields import dotted, nested, no_effect
from gwbdist.config.files import DEFAULT_CONFIG, read_config
from gwbdist.config.scenario import Scenario
from gwbdist.config.workflow import parse_config
from gwbdist.constants import YEAR
from gwbdist.errors import InputError

#: The scenario key that each flag sets.
_KEYS = {
    "waveform": "waveform",
    "detector": "detector.noise_curve",
    "network": "detector.network",
    "antenna": "antenna",
    "window": "observation.window",
}


def hertz(text: Any, flag: str = "--frequency") -> float:
    """A frequency from a number of Hz, or from text such as "30 nHz" or "1/yr"."""
    return positive_scalar(str(text), "Hz", flag)


def frequency_text(frequency: float) -> str:
    """For a person to read."""
    return f"{frequency:g} Hz" if frequency >= 1e-5 else f"{frequency * 1e9:.4g} nHz"


def duration_text(duration: float) -> str:
    """For a person to read."""
    return f"{duration:g} s" if duration < YEAR else f"{duration / YEAR:.4g} yr"


def _setting(text: str) -> tuple[str, Any]:
    key, equals, value = text.partition("=")
    try:
        if equals and key.strip():
            return key.strip(), yaml.safe_load(value)
    except yaml.YAMLError:
        pass
    raise InputError(f"--set {text}: write KEY=VALUE, as in bbh.rate=30 or detector.band=[5,2000]")


def _network(text: str) -> Any:
    """A name, or sites with commas between them, each with an optional `:CURVE`."""
    if not re.search(r"[,:]|^[A-Za-z]\d$", text):
        return None if text.lower() == "none" else text
    entries = (entry.strip().partition(":") for entry in text.split(","))
    return [{"site": site} | ({"noise_curve": curve} if curve else {}) for site, _, curve in entries]


def _window(text: str) -> Any:
    """A name, and its parameters after commas or spaces."""
    name, *parameters = re.split(r"[\s,:]+", text.strip("()[] ").replace("'", "").replace('"', ""))
    try:
        return [name, *map(float, parameters)] if parameters else None if name.lower() == "none" else name
    except ValueError:
        raise InputError(f"--window {text}: write a name and then numbers, as in hann or tukey,0.5") from None


def _changes(arguments: Namespace) -> list[tuple[str, str, Any]]:
    """Each change to the scenario: how the user wrote it, its key and its value."""
    read = {"network": _network, "window": _window}
    flags = {flag: text for flag in _KEYS if (text := getattr(arguments, flag, None)) is not None}
    changes = [(f"--{flag}", _KEYS[flag], read.get(flag, str)(text)) for flag, text in flags.items()]
    return changes + [(f"--set {key}", key, value) for key, value in map(_setting, arguments.set)]


def _unused_keys(arguments: Namespace, scenario: Scenario) -> dict[str, str]:
    """The keys and groups of keys that this request never reads, each with the reason."""
    is_pdf, subtracts = arguments.command == "pdf", arguments.snr_threshold is not None
    unused = {
        "observation.strain_unit": "only the paper's figures use it",
        "subtraction.snr_threshold": "the command takes its threshold from --snr-threshold",
        "subtraction.high_frequency_threshold": "only Fig. 5 uses it",
    }
    if not arguments.lensing:
        unused["lensing"] = "--lensing is not given"
    if not subtracts:
        unused["subtraction"] = "nothing is subtracted without --snr-threshold"
    if arguments.command == "detect":
        return unused | {
            "observation": "a search has no window, and takes its duration from --duration",
            "lensing": "a search is computed without lensing",
            "antenna": "a network has antenna patterns of its own",
        }
    if not is_pdf:
        unused["observation"] = "the spectrum has no window, and takes its duration from --duration"
        if not subtracts:
            unused |= dict.fromkeys(["detector", "antenna"], "nothing is subtracted without --snr-threshold")
        elif scenario.subtraction.rule == "newtonian":
            unused["antenna"] = "under `subtraction.rule: newtonian` the SNR does not depend on the orientation"
        return unused
    if arguments.duration is not None:
        unused["observation.duration"] = "--duration is given"
    if not subtracts and not arguments.noise:
        # The angle between the first interferometer's arms sets the power that it sees.
        sites = scenario.detector.interferometers
        square = not sites or abs((sites[0].geometry[2] - sites[0].geometry[3]) % 180 - 90) < 1
        keys = ["detector"] if square else [f"detector.{key}" for key in ("noise_curve", "column", "kind", "band")]
        unused |= dict.fromkeys(keys, "neither --snr-threshold nor --noise is given")
    return unused


def _leaves(key: str, value: Any) -> list[str]:
    if not isinstance(value, Mapping):
        return [key]
    return [leaf for name, inner in value.items() for leaf in _leaves(dotted(key, name), inner)]


def background_of(arguments: Namespace) -> Background:
    """The named scenario, as the flags change it."""
    path = arguments.config or (DEFAULT_CONFIG if DEFAULT_CONFIG.exists() else None)
    changes, base = _changes(arguments), parse_config(read_config(path) if path else {}).scenario(arguments.scenario)
    background = Background(base.updated(nested((key, value) for _, key, value in changes)))
    if arguments.detector or arguments.network:
        _ = background.detector  # a bad curve is refused before any work is done
    unused = _unused_keys(arguments, background.scenario)
    for written, key, value in changes:
        for leaf in _leaves(key, value):
            if reasons := [reason for group, reason in unused.items() if f"{leaf}.".startswith(f"{group}.")]:
                no_effect(written if leaf == key else f"--set {leaf}", reasons[0])
    return background


def is_nanohertz(background: Background) -> bool:
    """Whether the defaults are those of pulsar timing."""
    return background.is_nanohertz


def subtraction(background: Background, threshold: float | None) -> dict[str, str]:
    """The summary's lines on it."""
    if threshold is None:
        return {"subtraction": "none"}
    resolved, total = background.bright_rate(threshold) * YEAR, background.merger_rate * YEAR
    detector = background.detector
    return {
        "subtraction": f"SNR >= {threshold:g} in {detector.name}",
        "noise curve": detector.curve.note,
        "SNR band": "{:g} to {:g} Hz. ".format(*detector.band) + detector.note,
        "resolved mergers": f"{resolved:.4g} of {total:.4g} a year",
    }


def details(arguments: Namespace, background: Background) -> list[str]:
    """What a plot says of the subtraction, the detector and the changed keys."""
    threshold, words = arguments.snr_threshold, []
    if threshold is not None:
        words.append(f"SNR ≥ {threshold:g} in {background.detector.name} subtracted")
    elif arguments.command == "pdf" and background.scenario.detector.network:
        words.append(f"mode of {background.detector.name}")
    return [*words, *([f"antenna {arguments.antenna}"] if arguments.antenna else []), *arguments.set]


@contextmanager
def progress(steps: int) -> Iterator[Any]:
    """A function to call with the name of each step as it begins. The bar shows only on a terminal."""
    with tqdm(total=steps, disable=None, leave=False, bar_format="{desc} {bar} {n}/{total} [{elapsed}]") as bar:

        def begin(name: str) -> None:
            bar.update()
            bar.set_description_str(name)

        yield begin
