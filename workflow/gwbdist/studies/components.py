"""Each component's share of Ω_gw, beside the LVK's forecast."""

from typing import Any

import numpy as np

from gwbdist.arrays import Table
from gwbdist.background import Background
from gwbdist.constants import YEAR

REFERENCE_FREQUENCY = 25.0
#: The LVK's median Ω_gw at 25 Hz after GWTC-3 (arXiv:2111.03634), under the names of `gwtc3`, and the total's interval.
LVK = {"bbh": 5.0e-10, "bns": 0.6e-10, "nsbh": 0.9e-10, "total": 6.9e-10}
LVK_INTERVAL = (4.8e-10, 9.9e-10)


def compute(background: Background) -> tuple[Table, dict[str, Any]]:
    """The spectra and their shares, and a summary at 25 Hz. A share is NaN where no source reaches."""
    frequency = np.union1d(np.geomspace(5, 5000, 200), [REFERENCE_FREQUENCY])
    at = int(np.searchsorted(frequency, REFERENCE_FREQUENCY))
    parts = background.components
    spectra = {name: part.omega_gw(frequency) for name, part in parts.items()}
    total = spectra["total"] = np.sum(list(spectra.values()), axis=0)
    table, rows = {"frequency [Hz]": frequency}, {}
    for name, omega in spectra.items():
        share = np.divide(omega, total, out=np.full(total.size, np.nan), where=total > 0)
        table |= {f"{name} Omega_gw [1]": omega, f"{name} share [1]": share}
        rows[name] = {
            "omega_gw": omega[at],
            "share": share[at],
            "mergers_per_observer_yr": parts.get(name, background).merger_rate * YEAR,
        }
        if name in LVK:
            rows[name] |= {"lvk_omega_gw": LVK[name], "over_lvk": omega[at] / LVK[name]}
    return table, {
        "frequency_hz": REFERENCE_FREQUENCY,
        "components": rows,
        "lvk_interval": LVK_INTERVAL,
        "within_lvk_interval": LVK_INTERVAL[0] <= total[at] <= LVK_INTERVAL[1],
    }
