"""The median and the 90% band of Ω_gw over a posterior's draws."""

from pathlib import Path
from typing import Any

import numpy as np

from gwbdist.arrays import Array, Table
from gwbdist.background import Background
from gwbdist.config.posterior import PosteriorConfig
from gwbdist.config.scenario import Scenario
from gwbdist.counts.draws import DrawError
from gwbdist.measurements.overlays import LIMIT_FREQUENCY, O4A_LIMIT, o4a_limit, read_sensitivity
from gwbdist.populations.cosmology import load_cosmology
from gwbdist.populations.posterior import Posterior, read_posterior

QUANTILES = {"median": 0.5, "5%": 0.05, "95%": 0.95}
_CHUNK = 16


def _quantiles(omega: Array, weights: Array | None) -> Array:
    """By quantile and frequency. A few frequencies are sorted at a time, so that the draws are never copied whole."""
    options: dict[str, Any] = {} if weights is None else {"weights": weights, "method": "inverted_cdf"}
    parts = (omega[:, k : k + _CHUNK] for k in range(0, omega.shape[1], _CHUNK))
    return np.hstack([np.quantile(part, list(QUANTILES.values()), axis=0, **options) for part in parts])


def posterior_band(
    background: Background, posterior: Posterior, f: Array, **subtraction: Any
) -> tuple[dict[str, Array], dict[str, str]]:
    """The `QUANTILES` of Ω_gw at frequencies in Hz, with each fixed component's Ω_gw; and lines for a summary.

    `background` is that of `posterior.scenario`, and `subtraction` holds further arguments of `omega_gw`.
    """
    with_limit = not subtraction and bool(f.min() <= LIMIT_FREQUENCY <= f.max())
    try:
        omega = background.omega_gw_draws(np.append(f, [LIMIT_FREQUENCY] * with_limit), posterior.draws, **subtraction)
    except DrawError as error:
        raise posterior.refusal(error.index, error.cause) from None
    curves = dict(zip(QUANTILES, _quantiles(omega[:, : f.size], posterior.weights), strict=True))
    curves |= {f"fixed {name}": background.components[name].omega_gw(f, **subtraction) for name in posterior.fixed}
    lines = {"draws": f"{len(posterior):,}"}
    if with_limit:
        above = np.average(omega[:, -1] > O4A_LIMIT, weights=posterior.weights)
        lines["O4a limit"] = f"{O4A_LIMIT:.1e} at {LIMIT_FREQUENCY:g} Hz; {above:.1%} of the draws lie above it"
    return curves, lines


def compute(config: PosteriorConfig, scenario: Scenario) -> tuple[Table, dict[str, Any]]:
    """The table and the notes of the target `posterior`."""
    sensitivity, h0 = None, load_cosmology(scenario.cosmology).hubble_constant
    if config.sensitivity:
        sensitivity = read_sensitivity(config.sensitivity, config.sensitivity_column, hubble_constant=h0)
    posterior = read_posterior(config.file, scenario, config.table)
    f = np.append(np.geomspace(*config.frequency_range, 200), config.frequency)
    curves, lines = posterior_band(Background(posterior.scenario), posterior, f)
    table = {"frequency [Hz]": f[:-1]} | {f"Omega_gw, {name} [1]": curve[:-1] for name, curve in curves.items()}
    return table, {
        "scenario": config.scenario,
        "waveform": scenario.waveform,
        "file": Path(str(config.file)).name,
        "draws": len(posterior),
        "frequency_hz": config.frequency,
        "omega_gw": {name: curve[-1] for name, curve in curves.items()},
        "o4a_limit": lines.get("O4a limit"),
        "read": posterior.columns.reading.as_dict(),
        "limit_curve": o4a_limit(*config.frequency_range),
        "sensitivity_file": config.sensitivity and Path(config.sensitivity).name,
        "sensitivity_curve": sensitivity,
    }
