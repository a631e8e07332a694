"""The curves behind the pictures of the findings. A column's name begins with its picture's."""

from typing import Any

import numpy as np

from gwbdist.arrays import Table
from gwbdist.background import Background
from gwbdist.constants import YEAR
from gwbdist.counts.lensing import Magnification
from gwbdist.paper.audit.claims.simulations import predicted_correlation, simulated_neighbours
from gwbdist.paper.audit.evidence import THRESHOLD
from gwbdist.paper.audit.record import Audit, upgraded
from gwbdist.paper.audit.sharp_edge import exponent_error
from gwbdist.paper.audit.stretches import power_correlation
from gwbdist.paper.figures.common import Curves, amplitudes


def _lensed_tail(paper: Background) -> Table:
    table: dict[str, Any] = {}
    for name, background, lensing in (
        ("unlensed", paper, False),
        ("lensed", paper, True),
        ("lensed, own SNR", paper.updated({"subtraction.rule": "own_snr"}), True),
    ):
        modes = background.distribution(50.0, 60.0, lensing, THRESHOLD)
        h, rms = amplitudes(modes, 18, 80), np.sqrt(modes.mean_square)
        table |= {f"lensed_tail: h/rms {name} [1]": h / rms, f"lensed_tail: P rms {name} [1]": modes.pdf(h) * rms}
    return table


def _lensing_exponent(paper: Background) -> Table:
    z = np.linspace(0.05, 10, 60)
    return {"lensing_exponent: z [1]": z} | {
        f"lensing_exponent: mean {width} [1]": [Magnification(g, width).mean for g in paper.optical_depth(z)]
        for width in ("printed", "square_root")
    }


def _neighbouring_modes(paper: Background) -> Table:
    duration, simulated = np.geomspace(20, YEAR, 60), (30.0, 60.0, 180.0, 600.0, 1800.0)
    return {
        "neighbouring_modes: T [s]": duration,
        "neighbouring_modes: predicted [1]": [predicted_correlation(paper, t) for t in duration],
        "neighbouring_modes: simulated T [s]": simulated,
        "neighbouring_modes: simulated [1]": [
            power_correlation(simulated_neighbours(paper, t, 2_000_000)) for t in simulated
        ],
    }


def findings(paper: Background, audit: Audit) -> Curves:
    """The notes hold the findings' order, and the values from the ledger that some pictures show."""
    x = np.geomspace(30, 1e7, 40)
    cut_off = {"cut_off_formula: h/h_max [1]": x, "cut_off_formula: error [1]": exponent_error(x)}
    values = {c["id"]: {key: c[key] for key in ("paper_value", "value", "changed_value")} for c in audit["claims"]}
    table = _lensed_tail(paper) | _lensing_exponent(paper) | _neighbouring_modes(paper) | cut_off
    return table, {"findings": [finding["id"] for finding in upgraded(audit)["findings"]], "claims": values}
