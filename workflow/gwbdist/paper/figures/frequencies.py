"""The frequencies of a scenario's figures: the paper's where its sources reach them, and lower ones elsewhere."""

import numpy as np

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.errors import InputError
from gwbdist.paper.figures import FREQUENCIES

#: A pulsar-timing array's, in Fourier bins of the observation.
_PULSAR_BINS = (2, 3, 5, 8, 14, 30, 60)
#: Sources that reach this far, in Hz, are shown at the paper's lower frequencies.
_GROUND = 200.0


def _highest(background: Background) -> float:
    """A round frequency in Hz, at most half the highest cut-off of all."""
    ends = (background.waveform.end(grid.total_mass, grid.eta).max() for grid in background.grids.values())
    exponent, fraction = divmod(np.log10(max(ends) / 2), 1)
    return min(max(digit for digit in (1, 2, 5) if digit <= 10**fraction) * 10**exponent, FREQUENCIES[-1])


def frequencies(background: Background) -> dict[float, float]:
    """The frequency that stands for each of the paper's, in Hz."""
    papers, duration, high = np.array(FREQUENCIES), background.scenario.observation.duration, _highest(background)
    if background.scenario.antenna == "pulsar" and high * duration > _PULSAR_BINS[-1]:
        chosen = np.array(_PULSAR_BINS) / duration
    elif high >= _GROUND:
        kept = papers[papers < high]
        chosen = np.append(kept, np.geomspace(kept[-1], high, papers.size - kept.size + 1)[1:])
    else:  # the same span, if its lower end lies ten bins up
        low = np.clip(10 / duration, high / papers[-1], high / 20)
        chosen = low * (high / low) ** (np.log(papers) / np.log(papers[-1]))
    return {paper: float(f"{ours:.2g}") for paper, ours in zip(FREQUENCIES, chosen, strict=True)}


def spectrum_frequencies(background: Background) -> Array:
    """For Figs. 1 and 4, in Hz."""
    low, *_, high = frequencies(background).values()
    return np.geomspace(low, 1e4 if high >= _GROUND else 5 * high, 400)


def why_no_subtraction(background: Background) -> str:
    """The reason why the library refuses to subtract this scenario's bright sources; empty if it does not."""
    try:
        background.omega_gw(frequencies(background)[5.0], background.scenario.subtraction.snr_threshold)
    except InputError as error:
        return str(error).removeprefix("snr_threshold: ")
    return ""
