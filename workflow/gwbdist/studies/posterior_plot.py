"""The median and the 90% band of a posterior's Ω_gw, under the O4a limit and a sensitivity curve."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from gwbdist.arrays import Table
from gwbdist.plots.quicklook import draw_omega


def draw(table: Table, notes: dict[str, Any]) -> Figure:
    limit, sensitivity = (notes[key] and tuple(np.array(notes[key])) for key in ("limit_curve", "sensitivity_curve"))
    details = [notes["waveform"], f"{notes['draws']:,} draws of {notes['file']}"]
    return draw_omega(table, notes["scenario"], details, limit, sensitivity, notes["sensitivity_file"] or "")
