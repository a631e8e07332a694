"""The config of a run, checked before any job starts."""

import sys
import warnings
from collections.abc import Collection, Mapping
from typing import Any

from gwbdist.config.files import DEFAULT_CONFIG, check_inputs, read_config
from gwbdist.config.scenario import Scenario
from gwbdist.config.workflow import Config, parse_config
from gwbdist.errors import ConfigWarning
from gwbdist.inputs.manifest import WAVEFORM_NAMES


def _check_instruments(scenarios: Collection[Scenario]) -> None:
    """Refuse a network or a waveform that cannot be set up. The imports load NumPy, so they wait for a need."""
    for detector in {scenario.detector for scenario in scenarios if scenario.detector.network}:
        from gwbdist.detectors.detector import Detector

        Detector.from_config(detector)
    for waveform in {scenario.waveform for scenario in scenarios} - {*WAVEFORM_NAMES}:
        from gwbdist.waveforms.waveform_table import check_waveform

        check_waveform(waveform)


def load_config(given: Mapping[str, Any], with_file: bool = True, tell: bool = True) -> Config:
    """`given`, laid over the working folder's file. Each warning is printed once."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ConfigWarning)
        config = parse_config(read_config(DEFAULT_CONFIG) if with_file and DEFAULT_CONFIG.exists() else {}, given)
        check_inputs(config)
        _check_instruments((config.named | config.swept).values())
    for message in dict.fromkeys(str(warning.message) for warning in caught) if tell else ():
        print(f"warning: {message}", file=sys.stderr)
    return config
