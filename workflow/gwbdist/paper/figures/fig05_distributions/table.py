"""Fig. 5: P(x;f) without and with lensing, and P_r(x;f) after subtraction."""

from gwbdist.background import Background
from gwbdist.paper.figures import PANELS
from gwbdist.paper.figures.common import Curves, amplitudes, density
from gwbdist.paper.figures.frequencies import frequencies, why_no_subtraction


def thresholds(background: Background) -> list[float]:
    """The SNR threshold of each panel."""
    config = background.scenario.subtraction
    return [config.snr_threshold] * (len(PANELS) - 1) + [config.high_frequency_threshold]


def panels(background: Background) -> dict[float, float | None]:
    """The threshold at the frequency of each panel; None where nothing can be subtracted."""
    shown, refused = frequencies(background), why_no_subtraction(background)
    return {shown[f]: None if refused else cut for f, cut in zip(PANELS, thresholds(background), strict=True)}


def compute(background: Background) -> Curves:
    unit, shown, table = background.scenario.observation.strain_unit, panels(background), {}
    for f, threshold in shown.items():
        plain = background.distribution(f)
        h = amplitudes(plain, 12)
        unlensed, lensed = density(plain, h, unit), density(background.distribution(f, lensing=True), h, unit)
        table[f"x at {f:g} Hz [1]"] = h / unit
        table[f"P unlensed at {f:g} Hz [1]"] = unlensed
        table[f"P lensed at {f:g} Hz [1]"] = lensed
        table[f"lensed/unlensed at {f:g} Hz [1]"] = lensed / unlensed
        if threshold is not None:
            residual = background.distribution(f, snr_threshold=threshold)
            h = amplitudes(residual, 13)
            table[f"x subtracted at {f:g} Hz [1]"] = h / unit
            table[f"P subtracted at {f:g} Hz [1]"] = density(residual, h, unit)
    return table, {"frequencies": list(shown), "thresholds": list(shown.values()), "strain_unit": unit}
