"""pygwb's side of the comparison. It runs in pygwb's own environment, and imports nothing of gwbdist.

Usage: python -I pygwb_worker.py REQUEST_JSON OUTPUT_JSON.
"""

import json
import sys
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

#: The duration of pygwb's segments in s, and their sampling rate in Hz.
SEGMENT, RATE = 64, 4096


def main(request: dict[str, Any]) -> dict[str, Any]:
    from bilby.gw.detector import PowerSpectralDensity
    from pygwb.baseline import Baseline
    from pygwb.constants import H0
    from pygwb.detector import Interferometer
    from pygwb.postprocessing import calc_Y_sigma_from_Yf_sigmaf, calculate_point_estimate_sigma_spectra

    def overlap(first: str, second: str, frequencies: Any) -> Any:
        sites = (Interferometer.get_empty_interferometer(name) for name in (first, second))
        return Baseline(first + second, *sites).calc_baseline_orf("tensor", np.array(frequencies))

    f = np.arange(request["band"][0] + 0.5 / SEGMENT, request["band"][1], 1 / SEGMENT)
    psd = PowerSpectralDensity(asd_file=request["noise_curve"]).power_spectral_density_interpolated(f)
    unwindowed = {"window_fftgram_dict": {"window_fftgram": "boxcar"}, "overlap_factor": 0}
    gamma, sigma = overlap("H1", "L1", f), []
    for index in request["indices"]:
        variance = calculate_point_estimate_sigma_spectra(
            f, None, psd, psd, gamma, RATE, SEGMENT, alpha=index, **unwindowed
        )
        per_segment = calc_Y_sigma_from_Yf_sigmaf(np.zeros(f.size), np.sqrt(variance))[1]
        sigma.append(float(per_segment * np.sqrt(SEGMENT / request["duration"])))
    return {
        "version": version("pygwb"),
        "hubble_constant": float(H0.to_value("km/(s Mpc)")),
        "overlap": [overlap(a, b, request["frequencies"]).tolist() for a, b in request["pairs"]],
        "sigma": sigma,
    }


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(json.dumps(main(json.loads(sys.argv[1]))))
