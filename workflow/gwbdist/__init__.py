"""Exact distributions of gravitational-wave backgrounds from discrete sources (Ginat et al., arXiv:2305.09372).

Begin with `Background`, whose methods give spectra and distributions:

>>> from gwbdist import Background
>>> print(f"{Background('gwtc4').omega_gw('25 Hz'):.1e}")
8.0e-10
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gwbdist import _moved

if TYPE_CHECKING:
    from gwbdist.background import Background as Background
    from gwbdist.detectors.detector import Detector as Detector
    from gwbdist.detectors.sensitivity import SensitivityCurve as SensitivityCurve
    from gwbdist.errors import AccuracyWarning as AccuracyWarning
    from gwbdist.errors import ConfigWarning as ConfigWarning
    from gwbdist.errors import InputError as InputError
    from gwbdist.errors import InputWarning as InputWarning
    from gwbdist.errors import ValidityWarning as ValidityWarning
    from gwbdist.inputs.noise import NoiseCurve as NoiseCurve
    from gwbdist.measurements.cross_spectrum import CrossSpectrum as CrossSpectrum
    from gwbdist.measurements.free_spectrum import FreeSpectrum as FreeSpectrum
    from gwbdist.populations.functions import CallablePopulation as CallablePopulation
    from gwbdist.populations.grid import MassNodes as MassNodes
    from gwbdist.populations.grid import MergerRates as MergerRates
    from gwbdist.populations.sampled import SampledPopulation as SampledPopulation
    from gwbdist.statistics.distribution import ModeDistribution as ModeDistribution
    from gwbdist.statistics.estimator import EstimatorDistribution as EstimatorDistribution
    from gwbdist.statistics.power import PowerDistribution as PowerDistribution
    from gwbdist.statistics.power_spectrum import SpectrumDistribution as SpectrumDistribution

__version__ = "0.2.0"
# Imported on first use, so that the Snakefile and `gwbdist --help` do not pay for SciPy.
_HOMES = {
    "AccuracyWarning": "errors",
    "Background": "background",
    "CallablePopulation": "populations.functions",
    "ConfigWarning": "errors",
    "CrossSpectrum": "measurements.cross_spectrum",
    "FreeSpectrum": "measurements.free_spectrum",
    "Detector": "detectors.detector",
    "EstimatorDistribution": "statistics.estimator",
    "InputError": "errors",
    "InputWarning": "errors",
    "MassNodes": "populations.grid",
    "MergerRates": "populations.grid",
    "NoiseCurve": "inputs.noise",
    "ModeDistribution": "statistics.distribution",
    "PowerDistribution": "statistics.power",
    "SampledPopulation": "populations.sampled",
    "SpectrumDistribution": "statistics.power_spectrum",
    "SensitivityCurve": "detectors.sensitivity",
    "ValidityWarning": "errors",
}
__all__ = sorted(_HOMES)


def __dir__() -> list[str]:
    return [*__all__, *(name for name in globals() if name.startswith("__"))]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        return _moved.old_child("gwbdist", name)
    return getattr(import_module(f"gwbdist.{_HOMES[name]}"), name)
