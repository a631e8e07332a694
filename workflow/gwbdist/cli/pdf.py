"""`gwbdist pdf`: P(h; f), beside the Rayleigh distribution of equal power."""

import warnings
from argparse import Namespace

import numpy as np

from gwbdist.arrays import Array, Table
from gwbdist.background import Background
from gwbdist.cli import request
from gwbdist.cli.output import Result
from gwbdist.cli.quicklook import quick_look
from gwbdist.constants import YEAR
from gwbdist.counts.validity import checked_duration
from gwbdist.errors import AccuracyWarning, InputError
from gwbdist.plots.quicklook import draw_pdf
from gwbdist.statistics.asymptotics import rayleigh
from gwbdist.statistics.distribution import ModeDistribution, amplitudes
from gwbdist.statistics.gaussianity import rayleigh_departure

#: The most rows of the table that a step in P, and its echo at twice the amplitude, can touch.
_STEP_ROWS = 4


def _density(modes: ModeDistribution, h: Array) -> tuple[Array, Array]:
    """P and its relative error. Inexact rows warn, but for a few where P changes by more than their error."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", AccuracyWarning)
        log_density = modes.logpdf(h)
    error = modes.relative_error(h)
    inexact = ~(error <= modes.tolerance)
    on_a_step = inexact.sum() <= _STEP_ROWS and (error < np.abs(np.gradient(log_density)))[inexact].all()
    return np.exp(log_density) if on_a_step else modes.pdf(h), error


def _accuracy(modes: ModeDistribution, h: Array, error: Array) -> dict[str, str]:
    lines = {"error of the inversion": f"{modes.error_estimate:.1g}"}
    if count := int((error > modes.tolerance).sum()):
        worst = f"{error.max():.1g} at h = {h[error.argmax()]:.4g}"
        lines["inexact rows"] = f"{count} of {h.size}, circled in the plot. The worst relative error is {worst}"
    return lines


def _window_text(background: Background) -> str:
    window = background.scenario.observation.window
    return "" if window is None else window if isinstance(window, str) else " ".join(map(str, window))


def _request_columns(arguments: Namespace, background: Background, constants: dict[str, float]) -> dict[str, float]:
    """The request as columns of numbers, which every reader of CSV takes."""
    columns = {**constants, "lensing [1]": float(arguments.lensing)}
    if arguments.snr_threshold is not None:
        columns[f"SNR threshold in {background.detector.name} [1]"] = arguments.snr_threshold
    if arguments.noise:
        psd = background.detector.curve.psd(np.array([constants["frequency [Hz]"]]))
        columns[f"PSD of the noise of {background.detector.curve.name} [1/Hz]"] = psd.item()
    return {" ".join(title.replace(",", " ").split()): value for title, value in columns.items()}


def compute(arguments: Namespace) -> Result:
    frequency = None if arguments.frequency is None else request.hertz(arguments.frequency)
    background, threshold = request.background_of(arguments), arguments.snr_threshold
    scenario, window = background.scenario, _window_text(background)
    duration = checked_duration(scenario.observation.duration if arguments.duration is None else arguments.duration)
    with request.progress(4) as begin:
        begin("population grid")
        _ = background.grids
        frequency = frequency or (1 / YEAR if request.is_nanohertz(background) else 50.0)
        begin("source counts")
        modes = background.distribution(
            frequency, duration, arguments.lensing, threshold, detector_noise=arguments.noise
        )
        if not modes.mean_square:
            raise InputError(f"--frequency: no source of {arguments.scenario} is left at {frequency:g} Hz, so h is 0")
        begin("P(h)")
        h = amplitudes(modes, 12)
        density, error = _density(modes, h)
        table: Table = {
            "h [Hz^-1/2]": h,
            "P [Hz^1/2]": density,
            "relative error of P [1]": error,
            "probability above h [1]": modes.sf(h),
            "Rayleigh P [Hz^1/2]": rayleigh(h, modes.mean_square),
        }
        begin("summary")
        noise = f"of {background.detector.curve.name}" if arguments.noise else ""
        summary = {
            "scenario": arguments.scenario,
            "waveform, antenna": f"{scenario.waveform}, {scenario.antenna}",
            "mode": f"{frequency:g} Hz, observed for {duration:g} s",
            "window": window or "the paper's (stationary phase)",
            "lensing, detector noise": f"{'yes' if arguments.lensing else 'no'}, {f'yes, {noise}' if noise else 'no'}",
            **request.subtraction(background, threshold),
            "active sources": f"{modes.active_sources:.4g}",
            "weight at h = 0": f"{modes.zero_probability:.4g}",
            "left of the table": f"{modes.cdf(h[0]):.4g} lies below h = {h[0]:.4g}, with the weight at h = 0",
            "rms h": f"{np.sqrt(modes.mean_square):.4g} Hz^-1/2",
            "K of the tail K/h^4": f"{modes.tail_coefficient:.4g} Hz^-3/2",
            "departure from Rayleigh": f"{rayleigh_departure(modes):.3g} at most, from 0.1 to 2 rms",
            **_accuracy(modes, h, error),
        }
    constants = {"weight at h = 0 [1]": modes.zero_probability, "frequency [Hz]": frequency, "duration [s]": duration}
    table |= {name: np.full(h.size, x) for name, x in _request_columns(arguments, background, constants).items()}
    details = [
        scenario.waveform,
        f"window {window}" if window else "",
        "lensed" if arguments.lensing else "",
        f"noise {noise}" if noise else "no detector noise",
        *request.details(arguments, background),
    ]
    title = f"{arguments.scenario}: {request.frequency_text(frequency)}, {request.duration_text(duration)}"
    figure = draw_pdf(table, title, threshold, details, modes.tolerance)
    asked = {"frequency_hz": frequency, "duration_s": duration, "noise": arguments.noise}
    return Result(f"pdf_{arguments.scenario}_{frequency:g}Hz_{duration:g}s", scenario, asked, table, figure, summary)


def run(arguments: Namespace) -> None:
    quick_look("pdf", compute, arguments)
