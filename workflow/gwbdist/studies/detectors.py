"""The noise curves and networks that the forecasts use. The Snakefile imports it, so it stays free of NumPy."""

from collections.abc import Iterable
from typing import Any

from gwbdist.config.detector import NETWORKS

#: Single L-shaped interferometers.
FORECAST_DETECTORS = ("A+", "ET-D", "CE")
FORECAST_NETWORKS = ("HLV", "ET", "ET+2CE", "ET+2CE40")
SNR_DETECTORS = (*FORECAST_DETECTORS, "aLIGO")
SNR_NETWORKS = ("HLV-O3",)


def with_curve(name: str) -> dict[str, Any]:
    """Overrides that put one interferometer with a bundled curve in the place of the scenario's detector.

    They keep a band that the scenario has set.
    """
    return {"detector": {"noise_curve": name, "column": None, "kind": None, "table": None, "network": None}}


def with_detector(name: str) -> dict[str, Any]:
    """Overrides for a named network, or else `with_curve`. A default band becomes that of the new detector."""
    return {"detector": {"network": name}} if name in NETWORKS else with_curve(name)


def curves_of(names: Iterable[str]) -> list[str]:
    """The noise curves that these detectors and networks read, each once."""
    return list(dict.fromkeys(curve for name in names for curve in NETWORKS.get(name, {"": name}).values()))
