"""`gwbdist omega`: the spectrum by component, and the ranges of its realisations or the band of a posterior."""

from argparse import Namespace
from pathlib import Path
from typing import Any

import numpy as np

from gwbdist.arrays import Array, Table
from gwbdist.background import Background
from gwbdist.cli import request
from gwbdist.cli.output import Result
from gwbdist.cli.quicklook import quick_look
from gwbdist.cli.realisations import bins, realised
from gwbdist.config.detector import NETWORKS, network_name
from gwbdist.config.fields import no_effect, suggest
from gwbdist.constants import YEAR
from gwbdist.counts.validity import checked_duration
from gwbdist.errors import InputError
from gwbdist.inputs.manifest import curve_name
from gwbdist.measurements import overlays
from gwbdist.plots.quicklook import Curve, draw_omega
from gwbdist.populations.posterior import read_posterior
from gwbdist.statistics.power_spectrum import characteristic_strain as characteristic_strain
from gwbdist.studies import posterior as band
from gwbdist.studies.observing import observed_by

#: The default range and the default frequency of the summary, in Hz.
_GROUND, _PULSARS = ((1.0, 1e4), 25.0), ((1e-9, 1e-7), 1 / YEAR)
_POINTS = 200


def _check_flags(arguments: Namespace) -> None:
    if arguments.posterior and arguments.duration is not None:
        raise InputError("--posterior and --duration draw different bands; give one of them")
    needs = {
        "apparent": ("--snr-threshold", arguments.snr_threshold),
        "lensing": ("--duration", arguments.duration),
        "posterior_table": ("--posterior", arguments.posterior),
        "sensitivity_column": ("--sensitivity", arguments.sensitivity),
    }
    for flag, (other, value) in needs.items():
        if getattr(arguments, flag) and value is None:
            no_effect(f"--{flag.replace('_', '-')}", f"{other} is not given")


def _range(arguments: Namespace) -> tuple[float, float] | None:
    if arguments.range is None:
        return None
    low, high = (request.hertz(end, "--range") for end in arguments.range)
    if low >= high:
        raise InputError("--range: give two frequencies above zero, the lower first")
    return low, high


def mean_curves(background: Background, f: Array, threshold: float | None, apparent: bool = False) -> dict[str, Array]:
    """The total, each component, and what subtraction leaves."""
    components, curves = background.components, {"total": background.omega_gw(f)}
    if len(components) > 1:
        curves |= {f"component {name}": part.omega_gw(f) for name, part in components.items()}
    if threshold is not None:
        curves[f"SNR < {threshold:g}" + ", apparent" * apparent] = background.omega_gw(f, threshold, apparent=apparent)
    return curves


def _sensitivity(arguments: Namespace, background: Background, duration: float | None) -> tuple[Curve, str]:
    """A file's curve, or else a named network's power-law-integrated one, and its label."""
    given = str(arguments.sensitivity)
    is_file, network = Path(given).expanduser().exists(), network_name(given)
    if not is_file and curve_name(given) and not network:
        raise InputError(
            f"--sensitivity: {given} is one interferometer, and a search needs a network ({', '.join(NETWORKS)})"
        )
    if is_file or not network:
        try:
            column, h0 = arguments.sensitivity_column, background.cosmology.hubble_constant
            return overlays.read_sensitivity(given, column, "--sensitivity-", h0), Path(given).name
        except InputError as error:
            hint = "" if is_file else f". Nor is it a network; {suggest(given, NETWORKS)}"
            raise InputError(str(error).rstrip(".") + hint) from None
    if arguments.sensitivity_column is not None:
        no_effect("--sensitivity-column", "--sensitivity names a network")
    curve = observed_by(background, network).detector.sensitivity_curve(duration or YEAR)
    return (curve.frequency, curve.omega), curve.label


def compute(arguments: Namespace) -> Result:
    _check_flags(arguments)
    asked, frequency = _range(arguments), None if arguments.frequency is None else request.hertz(arguments.frequency)
    duration = None if arguments.duration is None else checked_duration(arguments.duration)
    background, threshold, posterior = request.background_of(arguments), arguments.snr_threshold, None
    if arguments.apparent and threshold is not None:
        if duration:
            no_effect("--apparent", "with --duration each source is weighted by its energy")
        elif background.scenario.subtraction.rule == "newtonian":
            no_effect("--apparent", "under `subtraction.rule: newtonian` the two residuals are equal")
    sensitivity, label = _sensitivity(arguments, background, duration) if arguments.sensitivity else (None, "")
    if arguments.posterior:
        posterior = read_posterior(
            arguments.posterior, background.scenario, arguments.posterior_table, "--posterior-table"
        )
        background = Background(posterior.scenario)

    usual, reference = _PULSARS if request.is_nanohertz(background) else _GROUND
    (low, high), frequency = asked or usual, frequency or reference
    f, details = np.append(np.geomspace(low, high, _POINTS), frequency), [background.scenario.waveform]
    lines: dict[str, str] = {}
    if posterior:
        subtraction: dict[str, Any] = {"snr_threshold": threshold, "apparent": arguments.apparent}
        curves, lines = band.posterior_band(background, posterior, f, **subtraction if threshold else {})
        details += [f"{len(posterior):,} draws of {Path(arguments.posterior).name}", "apparent" * arguments.apparent]
    elif duration:
        f = bins(background, duration, low, high, frequency, whole_range=asked is not None)
        curves = realised(background, f, duration, arguments.lensing, threshold)
        lines = {"realisations": f"of {duration:g} s, in {f.size - 1} bins of width {1 / duration:.4g} Hz"}
        details += [f"realisations of {request.duration_text(duration)}", "lensed" * arguments.lensing]
    else:
        curves = mean_curves(background, f, threshold, arguments.apparent)

    limit = overlays.o4a_limit(low, high) if arguments.limit or posterior else None
    if arguments.limit and limit is None:
        no_effect("--limit", f"the limit is at {overlays.LIMIT_FREQUENCY:g} Hz, outside the range")
    if sensitivity is not None and not (sensitivity[0][0] < high and low < sensitivity[0][-1]):
        no_effect("--sensitivity", f"the curve lies outside the range, {low:g} to {high:g} Hz")
    drawn = {"limit": limit, "sensitivity": sensitivity}
    quantity = "h_c" if arguments.strain else "Omega_gw"
    if arguments.strain:
        h0 = background.cosmology.hubble_constant
        curves = {name: characteristic_strain(curve, f, h0) for name, curve in curves.items()}
        drawn = {name: pair and (pair[0], characteristic_strain(pair[1], pair[0], h0)) for name, pair in drawn.items()}
    summary = {
        "scenario": arguments.scenario,
        "waveform": background.scenario.waveform,
        **request.subtraction(background, threshold),
        **lines,
        f"{quantity} at {f[-1]:g} Hz": "",
        **{f"  {name} ": f"{curve[-1]:.4g}" for name, curve in curves.items()},
    }
    table: Table = {"frequency [Hz]": f[:-1]} | {f"{quantity}, {name} [1]": y[:-1] for name, y in curves.items()}
    details += request.details(arguments, background)
    figure = draw_omega(table, arguments.scenario, details, drawn["limit"], drawn["sensitivity"], label)
    flags = ("strain", "apparent", "limit", "posterior", "posterior_table", "sensitivity", "sensitivity_column")
    record = {"frequency_hz": frequency, "range_hz": (low, high), "duration_s": duration}
    record |= {flag: getattr(arguments, flag) for flag in flags}
    stem = f"omega_{arguments.scenario}" + ("_posterior" if posterior else "")
    return Result(stem, background.scenario, record, table, figure, summary)


def run(arguments: Namespace) -> None:
    quick_look("omega", compute, arguments)
