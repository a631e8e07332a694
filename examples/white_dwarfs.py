"""Sources that are not mergers: Galactic white-dwarf binaries, in the bins of a Hann-windowed spectrum.

A binary of strain h0, at u bins from a mode, adds to it the amplitude A = h0 Q √T |W(u)| / 2, where W is the window's
response. All that the statistics need is the mean number of binaries per unit ln A. The Galaxy here is an illustration,
not a fit: one exponential disc in a steady state, seen without a detector's motion or antenna pattern.
"""

import numpy as np
from gwbdist import ModeDistribution
from gwbdist.config.window import WindowSpec, window_samples
from gwbdist.constants import MPC, SOLAR_TIME, YEAR, C
from gwbdist.counts.windows import Taper
from gwbdist.statistics.counts import Counts
from gwbdist.statistics.lattice import Histogram, deposit
from gwbdist.waveforms.waveform import time_to_coalescence

KPC = MPC / 1000
SCALE_LENGTH, SCALE_HEIGHT, SOLAR_RADIUS = 2.5, 0.3, 8.2  # kpc
CHIRP_MASS, CHIRP_SCATTER = 0.35, 0.2  # of the mergers: the median in M☉, and the standard deviation of its logarithm
# A binary stays in a bin for a time ∝ chirp mass^(-5/3). The bin so holds lighter ones, with this median.
LINGERING_MASS = CHIRP_MASS * np.exp(-5 / 3 * CHIRP_SCATTER**2)
MERGER_RATE, DURATION = 0.01 / YEAR, 4 * YEAR
STEP, FAINTEST = 1 / 64, 1e-4  # the spacing in ln A, and the least |W| that is kept


def binaries_per_bin(frequency: float) -> float:
    """The merger rate times the mean time that a binary takes to cross a bin of width 1/T."""
    mean_wait = time_to_coalescence(frequency, CHIRP_MASS) * np.exp((5 / 3 * CHIRP_SCATTER) ** 2 / 2)
    return MERGER_RATE * 8 * mean_wait / (3 * frequency * DURATION)


def face_on_amplitude(frequency: float, chirp_mass: np.ndarray | float, distance: np.ndarray) -> np.ndarray:
    """A in Hz^-1/2 for Q = 1, at a distance in kpc."""
    strain = 4 * (SOLAR_TIME * chirp_mass) ** (5 / 3) * (np.pi * frequency) ** (2 / 3) * C / (distance * KPC)
    return strain * np.sqrt(DURATION) / 2


def distances() -> tuple[np.ndarray, np.ndarray]:
    """Distances from the Sun in kpc, even in their logarithm, and the share of the disc at each."""
    distance = np.geomspace(1e-5, 60, 400)
    nodes, weights = np.polynomial.legendre.leggauss(48)
    root = (1 + nodes) / 2
    sin_latitude, weights = root**3, root**2 * weights  # dense near the plane
    longitude = np.pi * (np.arange(64)[:, None] + 0.5) / 64
    d = distance[:, None, None]
    in_plane = d * np.sqrt(1 - sin_latitude**2)
    radius = np.hypot(SOLAR_RADIUS - in_plane * np.cos(longitude), in_plane * np.sin(longitude))
    share = distance**3 * (np.exp(-radius / SCALE_LENGTH - d * sin_latitude / SCALE_HEIGHT) @ weights).sum(axis=1)
    return distance, share / share.sum()


def leakage(frequency: float, window: WindowSpec) -> Histogram:
    """The number of bins at each ln |W|. Up to 2 mHz binaries drift by a fraction of a bin, so one rate serves."""
    drift = 3 * frequency / (8 * time_to_coalescence(frequency, LINGERING_MASS))
    offset, gain = Taper(window_samples(window)).response(DURATION**2 * drift)
    gain = gain[gain > FAINTEST]
    return deposit(np.log(gain), np.full(gain.size, offset[1] - offset[0]), STEP)


def foreground(frequency: float, window: WindowSpec | None = "hann") -> ModeDistribution:
    """P(h) in the bin at a frequency in Hz. Without a window, each binary stays wholly in one bin."""
    distance, share = distances()
    cosine, weight = np.polynomial.legendre.leggauss(12)
    q = np.sqrt((((1 + cosine**2) / 2) ** 2 + cosine**2) / 2)  # the rms of the two polarisations
    median = np.log(face_on_amplitude(frequency, LINGERING_MASS, distance)[:, None] * q)
    binaries = deposit(median, binaries_per_bin(frequency) * np.outer(share, weight / 2), STEP)
    if window:
        binaries = binaries.times(leakage(frequency, window))
    # The table ends at a few parsecs, where the disc is uniform. `tail_slope` continues it from there.
    amplitude = face_on_amplitude(frequency, CHIRP_MASS, np.geomspace(500 / FAINTEST, 1e-3, 800))
    width = 5 / 3 * CHIRP_SCATTER
    pull = (np.log(amplitude)[:, None] - binaries.log_amplitude(STEP)) / width
    counts = np.exp(-(pull**2) / 2) @ binaries.weights / (width * np.sqrt(2 * np.pi))
    # Leakage goes on below the table, so with a window no bin is empty.
    return ModeDistribution(Counts(amplitude, counts, tail_slope=3), atom=not window)


def main() -> None:
    print("f [mHz]  binaries per bin  rms h [Hz^-1/2]  P(h < rms/10): Hann, no leakage  P(h > 3 rms): Hann, no leakage")
    for frequency in (0.3e-3, 1e-3, 2e-3):
        hann, ideal = foreground(frequency), foreground(frequency, None)
        rms = np.sqrt(hann.mean_square)
        print(
            f"{1e3 * frequency:7.1f}  {binaries_per_bin(frequency):16.3g}  {rms:15.3g}  "
            f"{hann.cdf(rms / 10):19.3f}  {ideal.cdf(rms / 10):10.3f}  "
            f"{hann.sf(3 * rms):18.2e}  {ideal.sf(3 * rms):10.2e}"
        )
    print(f"A Gaussian foreground has P(h < rms/10) = {-np.expm1(-0.01):.3f} and P(h > 3 rms) = {np.exp(-9):.2e}.")


if __name__ == "__main__":
    main()
