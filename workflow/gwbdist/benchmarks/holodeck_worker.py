"""holodeck's side of the comparison. It runs in holodeck's own environment, and imports nothing of gwbdist.

Usage: python -I holodeck_worker.py REQUEST_JSON OUTPUT_NPZ. Times are CPU seconds, without imports.
"""

import json
import sys
import time
from importlib.metadata import version
from typing import Any

import numpy as np


def run(request: dict[str, Any]) -> dict[str, Any]:
    """Its default semi-analytic model, hardened by gravitational waves: the grid, and realisations of h_c²."""
    import holodeck
    from holodeck import cyutils, gravwaves
    from holodeck.sams import sam_cyutils

    start = time.process_time()
    orbital = (np.arange(request["bins"] + 1) + 0.5) / request["duration"] / 2
    model = holodeck.sams.Semi_Analytic_Model(shape=tuple(cells + 1 for cells in request["shape"]))
    redshift, density = sam_cyutils.dynamic_binary_number_at_fobs(
        (orbital[1:] + orbital[:-1]) / 2, model, holodeck.hardening.Hard_GW(), holodeck.cosmo
    )
    edges = [model.mtot, model.mrat, model.redz, orbital]
    number = sam_cyutils.integrate_differential_number_3dx1d(edges, density)
    strain_squared = gravwaves.char_strain_sq_from_bin_edges_redz(edges, redshift)
    built = time.process_time()
    realisations = np.asarray(cyutils.sam_poisson_gwb(number, strain_squared, request["realisations"]))
    return {
        "version": version("holodeck-gw"),
        "strain_squared": strain_squared,
        "number": number,
        "realisations": realisations,
        "grid_seconds": built - start,
        "seconds": time.process_time() - built,
    }


if __name__ == "__main__":
    np.savez(sys.argv[2], **run(json.loads(sys.argv[1])))
