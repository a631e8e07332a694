"""Fig. 10: μ φ(μ|z) (Eq. D.21)."""

import numpy as np

from gwbdist.background import Background
from gwbdist.paper.figures.common import Curves

REDSHIFTS = (0.5, 1.0, 2.0, 5.0, 10.0)


def compute(background: Background) -> Curves:
    # Dense near the peak at μ = 1, and with both sides of the jump at μ = 2.
    mu = np.unique(np.concatenate([np.exp(0.02 * np.sinh(np.linspace(-4.4, 5.4, 491))), [1.0, 2.0, 2.000001]]))
    densities = {z: background.magnification(z) for z in REDSHIFTS}
    table = {"mu [1]": mu} | {f"mu phi at z = {z:g} [1]": mu * d.pdf(mu) for z, d in densities.items()}
    return table, {"redshifts": REDSHIFTS, "mean_magnification": [d.mean for d in densities.values()]}
