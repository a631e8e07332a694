"""The curves behind the pictures of the findings. A column's name begins with its picture's."""

from typing import Any

import numpy as np

from gwbdist.arrays import Table
from gwbdist.background import Background
from gwbdist.constants import YEAR
from gwbdist.counts.lensing import Magnification
from gwbdist.paper.audit.claims.cut_off import formula_error
from gwbdist.paper.audit.claims.simulations import predicted_correlation, simulated_neighbours
from gwbdist.paper.audit.evidence import THRESHOLD, with_linked_curve
from gwbdist.paper.audit.late_mergers import with_late_mergers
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


def _late_mergers(paper: Background) -> Table:
    table: dict[str, Any] = {}
    for name, modes in (
        ("kept", with_late_mergers(paper, 50.0, 60.0)),
        ("unsubtracted", paper.distribution(50.0, 60.0)),
    ):
        h, rms = amplitudes(modes, 18, 80), np.sqrt(paper.distribution(50.0, 60.0, False, THRESHOLD).mean_square)
        table |= {f"late_mergers: h/rms {name} [1]": h / rms, f"late_mergers: P rms {name} [1]": modes.pdf(h) * rms}
    return table


def _cut_off_formula(paper: Background) -> Table:
    x = np.geomspace(30, 1e7, 40)
    table = {"cut_off_formula: h/h_max [1]": x, "cut_off_formula: error [1]": exponent_error(x)}
    for curve, background in (("named", paper), ("linked", with_linked_curve(paper))):
        for words, duration in (("minute", 60.0), ("hour", 3600.0)):
            x, error = formula_error(background, duration)
            table |= {
                f"cut_off_formula: h/h_max {words} {curve} [1]": x,
                f"cut_off_formula: decades {words} {curve} [1]": error,
            }
    return table


def _lensing_exponent(paper: Background) -> Table:
    z = np.linspace(0.05, 10, 60)
    return {"lensing_exponent: z [1]": z} | {
        f"lensing_exponent: mean {width} [1]": [Magnification(g, width).mean for g in paper.optical_depth(z)]
        for width in ("printed", "square_root")
    }


def _neighbouring_modes(paper: Background) -> Table:
    duration, simulated = np.geomspace(20, YEAR, 60), (30.0, 60.0, 180.0, 600.0, 3600.0)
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
    audit = upgraded(audit)
    values = {c["id"]: {key: c[key] for key in ("paper_value", "value", "changed_value")} for c in audit["claims"]}
    values |= {slip["id"]: {"value": slip["factor"]} for slip in audit["slips"] if slip["factor"]}
    parts = (_lensed_tail, _lensing_exponent, _neighbouring_modes, _cut_off_formula, _late_mergers)
    table = {column: cells for part in parts for column, cells in part(paper).items()}
    return table, {"findings": [finding["id"] for finding in audit["findings"]], "claims": values}
