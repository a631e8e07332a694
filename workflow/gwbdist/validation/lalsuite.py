"""The waveform, the antenna patterns and the SNR against LALSuite's. Masses are in M☉, and redshifted."""

from types import ModuleType
from typing import Any

import numpy as np
from scipy.stats import qmc

from gwbdist.arrays import Array, Table
from gwbdist.config.scenario import DetectorConfig
from gwbdist.constants import GPC, SOLAR_TIME
from gwbdist.detectors import antenna
from gwbdist.detectors.detector import Detector
from gwbdist.statistics.lattice import DENSITY
from gwbdist.validation.checks import Check, Result
from gwbdist.validation.optional import require
from gwbdist.waveforms import waveform

#: LALSuite's IMRPhenomA has the later fits of arXiv:0712.0343, Table I, not those that the paper cites.
#: The rows are f_merg, f_ring, σ and f_cut, as in `sources.waveform`.
_LATER_FITS = np.array(
    [
        [0.66389, -0.10321, 0.10979],
        [1.3278, -0.20642, 0.21957],
        [1.1383, -0.17700, 0.046834],
        [1.7086, -0.26592, 0.28236],
    ]
)
PAIRS = ((30.0, 30.0), (30.0, 10.0), (10.0, 2.5))
_RESOLUTION, _LOWEST, _HIGHEST = 1 / 32, 10.0, 2048.0


def _modules() -> tuple[ModuleType, ModuleType]:
    return require("lal", "lalsuite"), require("lalsimulation", "lalsuite")


def _phenom_a(m1: float, m2: float) -> Any:
    lal, simulation = _modules()
    series = simulation.SimIMRPhenomAGenerateFD(0, _RESOLUTION, m1 * lal.MSUN_SI, m2 * lal.MSUN_SI, 5.0, _HIGHEST, GPC)
    # Given a highest frequency, LALSuite runs on to it, past its own cut-off.
    series.data.data = series.data.data * (_frequencies(series) < simulation.SimIMRPhenomAGetFinalFreq(m1, m2))
    return series


def _frequencies(series: Any) -> Array:
    return np.arange(series.data.length) * series.deltaF


def amplitude_checks() -> Result:
    """|h̃| at 1 Gpc: the library's formula with LALSuite's fits must match; with the paper's fits it is reported."""
    curves: Table = {}
    checks = []
    for m1, m2 in PAIRS:
        series, case = _phenom_a(m1, m2), f"{m1:g} + {m2:g}"
        kept = (_frequencies(series) >= _LOWEST) & (series.data.data != 0)
        f, theirs = _frequencies(series)[kept], np.abs(series.data.data[kept])
        eta, ours = waveform.symmetric_ratio(m1, m2), waveform.amplitude(f, m1, m2, GPC)
        marks = waveform.Frequencies(*(_LATER_FITS @ [eta**2, eta, 1] / (np.pi * SOLAR_TIME * (m1 + m2))))
        inspiral = waveform.newtonian_amplitude(f, waveform.chirp_mass(m1, m2), GPC)
        refitted = inspiral * np.sqrt(waveform.power_gain(f, marks))
        error = np.abs(ours / theirs - 1)
        checks += [
            Check(f"amplitude, {case}: error with LALSuite's fits", np.abs(refitted / theirs - 1).max(), high=1e-9),
            # The two sets of fits put the merger within 1% of each other, and the amplitude goes as its square root.
            Check(
                f"amplitude, {case}: difference before the ring-down", error[f < 0.99 * marks.ringdown].max(), high=5e-3
            ),
            Check(f"amplitude, {case}: difference in the ring-down", error.max()),
        ]
        shown = np.unique(np.searchsorted(f, np.geomspace(f[0], f[-1] * (1 - 1e-9), 200)))
        curves[f"amplitude, {case}: frequency [Hz]"] = f[shown]
        curves[f"amplitude, {case}: LALSuite [1/Hz]"] = theirs[shown]
        curves[f"amplitude, {case}: library [1/Hz]"] = ours[shown]
    return Result(curves, checks)


def antenna_checks(size: int = 2**16) -> Result:
    """F+ and F× at random angles, and the library's distribution of |Q| against one made of LALSuite's patterns."""
    lal, _ = _modules()
    arms = np.diag([0.5, -0.5, 0.0]).astype(np.float32)
    uniform = qmc.Sobol(4, rng=np.random.default_rng(0)).random(size).T
    sky, azimuth, tilt = 2 * uniform[0] - 1, 2 * np.pi * uniform[1], 2 * uniform[2] - 1
    q, step = np.linspace(0.01, 1, 100), 1 / DENSITY
    curves: Table = {"antenna: |Q| [1]": q}
    checks = []
    for convention, psi in {"printed": np.zeros(size), "polarised": np.pi * uniform[3]}.items():
        # At sidereal time 0 the right ascension is φ, and the declination is 90° − θ.
        angles = zip(azimuth, np.arcsin(sky), psi, strict=True)
        plus, cross = np.array([lal.ComputeDetAMResponse(arms, *angle, 0.0) for angle in angles]).T
        # LALSuite's polarisation axes are the paper's turned by 90°, and its ψ runs the other way.
        ours = antenna.antenna_patterns(sky, azimuth, np.pi / 2 - psi)
        factor = np.sort(np.abs(plus * (1 + tilt**2) / 2 + 1j * cross * tilt))
        histogram = antenna.antenna_distribution(convention, step)
        below = np.interp(np.log(q), histogram.log_amplitude(step) + step / 2, np.cumsum(histogram.weights))
        sampled, case = np.searchsorted(factor, q) / size, f"antenna, {convention}"
        checks += [
            Check(f"{case}: error of F+ and Fx", np.abs(np.subtract(ours, (plus, cross))).max(), high=1e-12),
            Check(f"{case}: error of the cdf of |Q|", np.abs(below - sampled).max(), high=1 / np.sqrt(size)),
        ]
        for k in (2, 3):
            ratio = histogram.moment(k, step) / np.mean(factor**k)
            checks.append(Check(f"{case}: <Q^{k}> over LALSuite's", ratio, 0.999, 1.001))
        curves |= {f"{case}: LALSuite cdf [1]": sampled, f"{case}: library cdf [1]": below}
    return Result(curves, checks)


def snr_checks(masses: Any = None) -> Result:
    """SNRs at 1 Gpc in A+, from LALSuite's own noise curve and integral, for equal masses and a 4:1 ratio."""
    lal, simulation = _modules()
    detector = Detector.from_config(DetectorConfig())
    masses = np.geomspace(2.6, 400, 25) if masses is None else np.asarray(masses, dtype=float)
    psd = lal.CreateREAL8FrequencySeries("", 0, 0, _RESOLUTION, lal.SecondUnit, round(_HIGHEST / _RESOLUTION) + 1)
    simulation.SimNoisePSDaLIGOAPlusDesignSensitivityT1800042(psd, 5.0)

    def measured(series: Any) -> float:
        return float(simulation.MeasureSNRFD(series, psd, *detector.band))

    curves: Table = {"SNR: total mass [solar masses]": masses}
    checks = []
    for case, share in {"1:1": 0.5, "4:1": 0.8}.items():
        rows = []
        for m1, m2 in zip(masses * share, masses * (1 - share), strict=True):
            series, unit = _phenom_a(m1, m2), waveform.newtonian_amplitude(1.0, waveform.chirp_mass(m1, m2), GPC)
            f, phenom_a = np.maximum(_frequencies(series), 1.0), measured(series)
            # Their inspiral, continued from 6 Hz as a power law, is the waveform of Eq. IV.24 but for its Q² of 2/5.
            series.data.data = np.sqrt(2 / 5) * series.data.data[round(6 / _RESOLUTION)] * (f / 6) ** (-7 / 6)
            newtonian = unit * detector.newtonian_snr_per_amplitude / measured(series)
            series.data.data = waveform.amplitude(f, m1, m2, GPC).astype(complex)
            ours = unit * detector.optimal_snr_per_amplitude(m1 + m2, waveform.symmetric_ratio(m1, m2))
            rows.append((newtonian, ours / measured(series), ours / phenom_a))
        names = {"Eq. IV.24": 2e-3, "same template": 2e-3, "IMRPhenomA": np.inf}
        for (name, tolerance), ratio in zip(names.items(), np.transpose(rows), strict=True):
            curves[f"SNR, {case}, {name}: library over LALSuite [1]"] = ratio
            checks.append(Check(f"SNR, {case}, {name}: largest difference", np.abs(ratio - 1).max(), high=tolerance))
    return Result(curves, checks)
