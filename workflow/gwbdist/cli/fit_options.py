"""The flags of `gwbdist fit`. Nothing heavy is imported here, so that `--help` is quick."""

from argparse import SUPPRESS, ArgumentParser
from functools import partial

from gwbdist.cli.options import CONFIG


def add_fit(parser: ArgumentParser) -> None:
    """A flag that is also a key of the config's group `fit` is absent unless it is given."""
    parser.add_argument("data", metavar="DATA", help="a free spectrum, a cross-correlation spectrum, or `simulated`")
    add = parser.add_argument_group("model").add_argument
    add("--scenario", default="pta", metavar="NAME", help="pta (default), gwtc4 or another; it decides what DATA is")
    add(
        "--vary",
        action="append",
        default=[],
        metavar="KEY=PRIOR",
        help="as in population.alpha=uniform:-1:1, or loguniform:LOW:HIGH or normal:MEAN:SIGMA; repeat it for each "
        "key (default for pta: the rate and the cutoff mass)",
    )
    add("--set", action="append", default=[], metavar="KEY=VALUE", help="change a key that is not varied")
    add("--config", metavar="FILE", help=f"a config with scenarios of your own (default: {CONFIG}, if it is here)")
    add = partial(parser.add_argument_group("free spectra").add_argument, default=SUPPRESS)
    add("--bins", metavar="N", help="use only the lowest N bins (NANOGrav uses 14)")
    add("--name", metavar="NAME", help="which folder, chain prefix or table, if DATA holds several")
    add("--duration", metavar="T", help='the time span, as in "16.03 yr", if the frequencies do not give it')
    add("--frequencies", metavar="FILE", help="a list of a chain's frequencies in Hz")
    add("--prior-edge", metavar="X", help="where the array's prior on log10 rho ends: a number, auto (default) or none")
    add("--burn", metavar="SHARE", help="the share of the array's chain to leave out at its start")
    add("--convention", metavar="NAME", help="centre (default) converts a bin's power to rho at its centre; or summed")
    add("--mean-only", action="store_true", help="fit with the mean spectrum alone, as a control")
    add = partial(parser.add_argument_group("sampler").add_argument, default=SUPPRESS)
    add("--seed", metavar="N", help="the same seed gives the same draws (default: 0)")
    add("--cores", type=int, default=None, metavar="N", help="how many processes to use (default: all, up to 8)")
    add("--walkers", metavar="N", help="the size of the ensemble (default: 16 for each key, and at least 32)")
    add("--max-steps", metavar="N", help="stop here if the chains have not converged (default: 5000)")
    parser.add_argument(
        "--output", metavar="STEM", help="write STEM.csv, the plots STEM and STEM_corner, and STEM_request.json"
    )
    parser.set_defaults(detector=None, network=None, snr_threshold=None, lensing=False)
