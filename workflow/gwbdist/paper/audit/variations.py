"""What the corrections, and the assumptions that the paper leaves open, do to the headline numbers."""

from collections.abc import Mapping
from functools import reduce
from typing import Any

import numpy as np

from gwbdist.background import Background
from gwbdist.config.fields import merge
from gwbdist.config.presets import CORRECTIONS
from gwbdist.inputs.storage import columns
from gwbdist.paper.audit.delays import READINGS, total_sources
from gwbdist.paper.audit.evidence import PAPER_N0
from gwbdist.paper.audit.ledger import MODEL
from gwbdist.paper.figures.common import Curves
from gwbdist.paper.summary import headline, variants

#: The values tried for each open key, by their labels.
ASSUMPTIONS: dict[str, dict[str, Any]] = {
    "population.progenitor_mass_range": {
        f"progenitors {low}–{high} M☉": (low, high) for low, high in ((5, 80), (8, 40), (8, 150), (12, 80), (20, 80))
    },
    "population.formation_jacobian": {"formation rate H0 φ(z*)": False},
    "population.host_mass_range": {"hosts from 1e8 M☉": (1e8, 1e15), "hosts from 1e12 M☉": (1e12, 1e15)},
    "population.host_weighting": {"hosts by mass": "mass"},
    "population.stellar_fraction": {"stellar fraction 0.001": 0.001, "stellar fraction 0.1": 0.1},
    "population.solar_metallicity": {"Z as a mass fraction": 0.02},
    "population.remnant_floor": {"remnants from 1 M☉": 1.0, "remnants from 2 M☉": 2.0},
    "cosmology.name": {"WMAP9": "WMAP9"},
    "cosmology.hubble_constant": {"H0 = 73 km/s/Mpc": 73},
    "detector.band": {"SNR band 20–1700 Hz": (20, 1700), "SNR band 10–200 Hz": (10, 200)},
}


def corrections(paper: Background) -> Curves:
    """Each correction alone, and all together, which is the scenario `corrected`."""
    together: Mapping[str, Any] = reduce(merge, CORRECTIONS.values())
    return columns(variants(paper, [*CORRECTIONS.items(), ("all four", together)])), {}


def sensitivity(paper: Background) -> Curves:
    """Each assumption varied alone, and then, for every key at once, the value that brought N0 nearest the paper's.

    The last rows read the delays otherwise. No key does that, so they give N0 alone.
    """
    changes = [(label, {key: value}) for key, values in ASSUMPTIONS.items() for label, value in values.items()]
    rows = variants(paper, changes)

    def distance(row: Mapping[str, Any]) -> float:
        return abs(np.log(row["N0 [1]"] / PAPER_N0))

    nearest: dict[str, Any] = {}
    for row, (_, change) in sorted(zip(rows[1:], changes, strict=True), key=lambda pair: -distance(pair[0])):
        if distance(row) < distance(rows[0]):
            nearest |= change
    rows.append({"variant": "all that bring N0 nearer", **headline(paper.updated(nearest))})
    blank = dict.fromkeys(rows[0], np.nan)
    delays = {label: total for label, total in total_sources(paper).items() if label != READINGS[0]}
    rows += [blank | {"variant": label, "N0 [1]": total} for label, total in delays.items()]
    best = min(rows, key=distance)
    return columns(rows), {
        "paper_total_sources": PAPER_N0,
        "nearest_variant": best["variant"],
        "nearest_total_sources": best["N0 [1]"],
        "explained": MODEL.admits(best["N0 [1]"], PAPER_N0),
        "combined_changes": nearest,
    }
