"""`gwbdist detect`: when a cross-correlation search sees the background, and whether its Gaussian error is right."""

from argparse import Namespace

import numpy as np

from gwbdist.arrays import Table, positive_scalar
from gwbdist.background import Background
from gwbdist.cli import request
from gwbdist.cli.omega import mean_curves
from gwbdist.cli.output import Result, check_output, finish
from gwbdist.config.detector import NETWORKS
from gwbdist.counts.validity import checked_duration
from gwbdist.errors import InputError
from gwbdist.inputs.reading import recording
from gwbdist.plots.quicklook import draw_detection, duration_label
from gwbdist.statistics.estimator import EstimatorDistribution

_CONFIDENCE = 0.95
#: The Gaussian counts as right if its interval holds the estimate this nearly as often as it claims.
_CLOSE = 0.01
#: With fewer mergers than this, one observation is far from the mean.
_MANY = 100
_POINTS = 200


def _detection(background: Background, y: EstimatorDistribution, duration: float, snr: float) -> str:
    """The SNR grows as the root of the time."""
    if y.mean() <= 0:
        return "never, because the mean estimate is not above zero"
    time = duration * (snr * y.sigma / y.mean()) ** 2
    mergers = background.merger_rate * time
    return duration_label(time) + f"; a formal value, since that time holds {mergers:.2g} mergers" * (mergers < _MANY)


def _summary(arguments: Namespace, background: Background, y: EstimatorDistribution, duration: float) -> dict[str, str]:
    coverage, detector = float(y.gaussian_coverage(_CONFIDENCE)), background.detector
    verdict = "right" if abs(coverage - _CONFIDENCE) < _CLOSE else "wrong"
    subtraction = request.subtraction(background, arguments.snr_threshold)
    return {
        "scenario": arguments.scenario,
        "waveform": background.scenario.waveform,
        "network": f"{detector.name}, {detector.band[0]:g} to {detector.band[1]:g} Hz. {detector.note}",
        "subtraction": subtraction["subtraction"] + ", with the errors of the fits" * arguments.fit_errors,
        **{name: text for name, text in subtraction.items() if name == "resolved mergers"},
        "search": f"{duration_label(duration)}, for Omega_gw = Y (f / 25 Hz)^{arguments.index:.3g}",
        "mean of Y": f"{y.mean():.4g}",
        "sigma of the noise": f"{y.sigma:.4g}",
        "expected SNR": f"{y.mean() / y.sigma:.3g}",
        f"time to SNR {arguments.snr:g}": _detection(background, y, duration, arguments.snr),
        f"{_CONFIDENCE:.0%} of Y, exact": "{:.4g} to {:.4g}".format(*y.interval(_CONFIDENCE)),
        f"{_CONFIDENCE:.0%} of Y, Gaussian": "{:.4g} to {:.4g}".format(*y.gaussian.interval(_CONFIDENCE)),
        "the Gaussian is": f"{verdict} here: its {_CONFIDENCE:.0%} interval holds {coverage:.1%} of the estimates",
    }


def compute(arguments: Namespace) -> Result:
    duration, snr = checked_duration(arguments.duration), positive_scalar(arguments.snr, "", "--snr")
    if arguments.fit_errors and arguments.snr_threshold is None:
        raise InputError("--fit-errors needs --snr-threshold: without it, no source is fitted")
    background, threshold = request.background_of(arguments), arguments.snr_threshold
    if len(background.scenario.detector.interferometers) < 2:
        raise InputError(f"a search needs a network of two or more interferometers: add --network {'|'.join(NETWORKS)}")
    y = background.cross_correlation(duration, threshold, arguments.index, fit_errors=arguments.fit_errors)
    curve, f = background.detector.sensitivity_curve(duration, snr), np.geomspace(*background.detector.band, _POINTS)
    spectra = mean_curves(background, f, threshold)
    values = y.ppf(np.linspace(0, 1, _POINTS + 1)[1:-1])
    table: Table = {
        "frequency [Hz]": f,
        **{f"Omega_gw, {name} [1]": omega for name, omega in spectra.items()},
        f"sensitivity for SNR {snr:g} [1]": background.detector.sensitivity(f, duration, snr),
        "Y [1]": values,
        "density of Y [1]": y.pdf(values),
        "Gaussian density of Y [1]": y.gaussian.pdf(values),
    }
    details = [f"{background.detector.name} for {duration_label(duration)}", f"index {arguments.index:.3g}"]
    details += [
        background.scenario.waveform,
        *request.details(arguments, background),
        "fit errors" * arguments.fit_errors,
    ]
    figure = draw_detection(f, spectra, curve, y, arguments.scenario, details)
    record = {"duration_s": duration, "index": arguments.index, "snr": snr, "fit_errors": arguments.fit_errors}
    summary = _summary(arguments, background, y, duration)
    return Result(f"detect_{arguments.scenario}", background.scenario, record, table, figure, summary)


def run(arguments: Namespace) -> None:
    check_output(arguments.output)
    with recording() as readings:
        result = compute(arguments)
    finish(arguments, result, readings)
