"""Frequencies as people write them. Standard library only, because the config reads them too."""

import re

from gwbdist.constants import YEAR
from gwbdist.errors import InputError

_HERTZ = {"": 1.0, "hz": 1.0, "khz": 1e3, "mhz": 1e-3, "uhz": 1e-6, "μhz": 1e-6, "nhz": 1e-9, "/yr": 1 / YEAR}


def in_hertz(text: str, name: str) -> float:
    """From text such as "25 Hz", "30 nHz" or "1/yr". An error begins with `name`."""
    match = re.fullmatch(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(\S*)\s*", text)
    if match is None or match[2].casefold() not in _HERTZ or match[2] == "MHz":
        raise InputError(f"{name}: {text!r} is not a frequency; write a number with Hz, kHz, mHz, uHz, nHz or /yr")
    return float(match[1]) * _HERTZ[match[2].casefold()]
