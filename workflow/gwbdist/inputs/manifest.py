"""The bundled inputs and their origins. Standard library only, because the Snakefile imports it."""

import json
import re
from pathlib import Path
from typing import Any

from gwbdist.paths import DATA

MANIFEST: dict[str, Any] = json.loads((DATA / "manifest.json").read_text(encoding="utf-8"))
EVENTS_URL: str = MANIFEST["events"]["url"]
BUNDLED_EVENTS: Path = DATA / MANIFEST["events"]["file"]
#: The folder that holds the LVK's cross-correlation spectra, and their names in it.
CROSS_SPECTRUM_URL: str = MANIFEST["cross_spectrum"]["url"]
CROSS_SPECTRUM_FILES: tuple[str, ...] = tuple(MANIFEST["cross_spectrum"]["files"])
CURVE_NAMES: tuple[str, ...] = tuple(curve["name"] for curve in MANIFEST["noise_curves"])
PAPERS_WAVEFORM = "ajith2008"
_WAVEFORMS = {table["name"]: DATA / table["file"] for table in MANIFEST["waveforms"]}
WAVEFORM_NAMES: tuple[str, ...] = (PAPERS_WAVEFORM, *_WAVEFORMS)


def _key(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.lower().replace("+", "plus"))


_CURVES = {_key(name): curve for curve in MANIFEST["noise_curves"] for name in [curve["name"], *curve["aliases"]]}


def curve_name(name: str) -> str | None:
    """The standard spelling of a bundled curve's name or alias; None for anything else."""
    return _CURVES.get(_key(name), {}).get("name")


def bundled_curve(name: str) -> Path | None:
    """The file of a bundled curve; None if `name` is not one of their names or aliases."""
    curve = _CURVES.get(_key(name))
    return DATA / curve["file"] if curve else None


def curve_url(name: str) -> str | None:
    """Where a bundled curve is published; None for other names, and for curves with no file of their own online."""
    return _CURVES.get(_key(name), {}).get("url")


def bundled_waveform(name: str) -> Path | None:
    """The table of a bundled waveform; None for any other name."""
    return _WAVEFORMS.get(name)
