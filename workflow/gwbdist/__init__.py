"""Exact distributions of the Fourier modes of gravitational-wave backgrounds (Ginat et al., arXiv:2305.09372)."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gwbdist import _moved

if TYPE_CHECKING:
    from gwbdist.background import Background
    from gwbdist.errors import AccuracyWarning, InputError, ValidityWarning
    from gwbdist.populations.functions import CallablePopulation
    from gwbdist.populations.sampled import SampledPopulation
    from gwbdist.statistics.distribution import ModeDistribution
    from gwbdist.statistics.power import PowerDistribution

__version__ = "0.1.0"
__all__ = [
    "AccuracyWarning",
    "Background",
    "CallablePopulation",
    "InputError",
    "ModeDistribution",
    "PowerDistribution",
    "SampledPopulation",
    "ValidityWarning",
]

# Imported on first use, so that the Snakefile and `gwbdist --help` do not pay for SciPy.
_HOMES = {
    "AccuracyWarning": "errors",
    "Background": "background",
    "CallablePopulation": "populations.functions",
    "InputError": "errors",
    "ModeDistribution": "statistics.distribution",
    "PowerDistribution": "statistics.power",
    "SampledPopulation": "populations.sampled",
    "ValidityWarning": "errors",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        return _moved.old_child("gwbdist", name)
    return getattr(import_module(f"gwbdist.{_HOMES[name]}"), name)
