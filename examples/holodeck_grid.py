"""Another code's population: the exact distribution of h_c for a grid of holodeck's, with no realisations drawn.

holodeck gives the mean number of binaries in each cell of total mass, mass ratio, redshift and frequency, and what
one of them adds to h_c². Those two arrays are all that is needed, whatever their mass ratios and their hardening.

holodeck 1.6 needs NumPy 1, so it usually has an environment of its own. Save its grid from there, and read it here:

    THAT/bin/python examples/holodeck_grid.py --save grid.npz
    python examples/holodeck_grid.py grid.npz

Without a file, a made-up grid of the same form stands in. It is an illustration, and not holodeck's model.
"""

import argparse

import numpy as np

DURATION = 16.03 * 31_557_600  # s
FREQUENCIES = np.arange(1, 15) / DURATION


def holodeck_grid() -> tuple[np.ndarray, np.ndarray]:
    """h_c² of one binary and the mean number of binaries, by cell, for holodeck's default semi-analytic model."""
    import holodeck
    from holodeck.sams import sam_cyutils

    model, hardening = holodeck.sams.Semi_Analytic_Model(shape=40), holodeck.hardening.Hard_GW()
    # holodeck works with orbital frequencies, which are half those of the waves.
    redshift, density = sam_cyutils.dynamic_binary_number_at_fobs(FREQUENCIES / 2, model, hardening, holodeck.cosmo)
    edges = [model.mtot, model.mrat, model.redz, (np.arange(FREQUENCIES.size + 1) + 0.5) / DURATION / 2]
    number = sam_cyutils.integrate_differential_number_3dx1d(edges, density)
    return holodeck.gravwaves.char_strain_sq_from_bin_edges_redz(edges, redshift), number


def made_up_grid() -> tuple[np.ndarray, np.ndarray]:
    """The same two arrays, for a Schechter function in total mass up to 1e12 M☉ and uniform mass ratios."""
    from astropy.cosmology import Planck18
    from gwbdist.constants import RATE_UNIT, SOLAR_TIME, C

    mass, ratio, z, f = np.ix_(
        np.geomspace(1e7, 1e12, 60), np.linspace(0.05, 0.95, 10), np.geomspace(1e-3, 5, 60), FREQUENCIES
    )
    distance = Planck18.comoving_distance(z).to_value("m")
    volume = 4 * np.pi * distance**2 * np.gradient(distance, axis=2)
    shape = np.exp(-mass / 2e9) * np.ones(ratio.shape)
    mergers = 2e-4 * RATE_UNIT * shape / shape.sum() * (1 + z) ** 2 * np.exp(-z / 1.8) * volume / (1 + z)  # per second
    chirp = SOLAR_TIME * mass * (1 + z) * ratio**0.6 / (1 + ratio) ** 1.2  # redshifted, in s
    drift = 96 / 5 * np.pi ** (8 / 3) * chirp ** (5 / 3) * f ** (11 / 3)  # df/dt
    strain = 8 / np.sqrt(10) * chirp ** (5 / 3) * (np.pi * f) ** (2 / 3) * C / (distance * (1 + z))
    return strain**2 * f * DURATION, mergers / (drift * DURATION)


def main(path: str | None = None):
    """Print h_c in each bin, and return its distribution."""
    from gwbdist import SpectrumDistribution

    if path is None:
        print("A made-up grid; give a file to use holodeck's.")
        strain_squared, number = made_up_grid()
    else:
        with np.load(path) as grid:
            strain_squared, number = grid["strain_squared"], grid["number"]
    strain = SpectrumDistribution.from_sources(strain_squared, number, FREQUENCIES, DURATION)
    columns = strain.of_mean_power(), strain.median(), *strain.interval(0.9), strain.loudest().median()
    print("f [nHz]", *(f"{name:>9}" for name in ("rms h_c", "median", "5%", "95%", "loudest")))
    for f, *row in zip(FREQUENCIES, *columns, strict=True):
        print(f"{f * 1e9:7.1f}", *(f"{value:9.2e}" for value in row))
    return strain


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("grid", nargs="?", help="a file that --save wrote")
    parser.add_argument("--save", metavar="FILE", help="write holodeck's grid; this needs holodeck, and not gwbdist")
    arguments = parser.parse_args()
    if arguments.save:
        strain_squared, number = holodeck_grid()
        np.savez(arguments.save, strain_squared=strain_squared, number=number)
    else:
        main(arguments.grid)
