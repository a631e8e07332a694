"""The few numbers by which scenarios are compared, and the table that sets variants side by side."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from gwbdist.background import Background
from gwbdist.constants import YEAR

OMEGA_FREQUENCY = 25.0


def _power_ratio(background: Background, frequency: float, **changes: Any) -> float:
    plain = background.source_rates(frequency).distribution(YEAR).mean_square
    return background.source_rates(frequency, **changes).distribution(YEAR).mean_square / plain if plain else np.nan


def lensing_shift(background: Background, frequency: float) -> float:
    """The relative change that lensing makes to the rms amplitude, at a frequency in Hz."""
    return _power_ratio(background, frequency, lensing=True) ** 0.5 - 1


def residual_power(background: Background, frequency: float, snr_threshold: float) -> float:
    """The share of ⟨h²⟩ that subtraction leaves, at a frequency in Hz."""
    return _power_ratio(background, frequency, snr_threshold=snr_threshold)


def headline(background: Background, frequency: float = 50.0) -> dict[str, float]:
    """N0, Ω_gw at 25 Hz, and the tail, the lensing shift and the residual power at `frequency`, by column name."""
    threshold = background.scenario.subtraction.snr_threshold
    return {
        "N0 [1]": background.total_sources,
        "Omega_gw at 25 Hz [1]": float(background.omega_gw(OMEGA_FREQUENCY)),
        "tail coefficient K [Hz^-3/2]": background.distribution(frequency).tail_coefficient,
        "lensing shift [%]": 100 * lensing_shift(background, frequency),
        "residual power [%]": 100 * residual_power(background, frequency, threshold),
    }


def variants(background: Background, changes: Iterable[tuple[str, Mapping[str, Any]]]) -> list[dict[str, Any]]:
    """A row of `headline` for the background as it is, and one for each labelled change."""
    rows = [{"variant": "paper", **headline(background)}]
    return rows + [{"variant": label, **headline(background.updated(change))} for label, change in changes]
