"""Fig. 1: dN/df (Eq. IV.3)."""

from gwbdist.background import Background
from gwbdist.paper.figures.common import Curves
from gwbdist.paper.figures.frequencies import spectrum_frequencies


def compute(background: Background) -> Curves:
    frequency = spectrum_frequencies(background)
    number = background.sources_per_frequency(frequency)
    return {
        "frequency [Hz]": frequency,
        "dN/df [1/Hz]": number,
        "power law -11/3 [1/Hz]": number[0] * (frequency / frequency[0]) ** (-11 / 3),
    }, {}
