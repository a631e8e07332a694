"""A scenario's sources, seen by another detector than its own."""

from gwbdist.background import Background
from gwbdist.inputs.noise import read_noise_curve
from gwbdist.studies.detectors import curves_of, with_detector


def observed_by(background: Background, name: str) -> Background:
    """With a noise curve or a named network. The scenario's own band is kept, as far as the curves cover it."""
    overrides, own = with_detector(name), background.scenario.detector
    if not own.has_default_band:
        covered = [read_noise_curve(curve).frequency for curve in curves_of([name])]
        low, high = max(own.band[0], min(f[0] for f in covered)), min(own.band[1], max(f[-1] for f in covered))
        if low < high:
            overrides["detector"]["band"] = (float(low), float(high))
    return background.updated(overrides)
