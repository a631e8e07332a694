"""The flags of `gwbdist detect`. Nothing here needs NumPy."""

from argparse import ArgumentParser, ArgumentTypeError
from fractions import Fraction

from gwbdist.cli.options import CONFIG, threshold


def _index(text: str) -> float:
    try:
        return float(Fraction(text))
    except (ValueError, ZeroDivisionError, OverflowError):
        raise ArgumentTypeError(f"must be a number or a fraction, as in 0 or 2/3, not {text!r}") from None


def add_detect(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("search").add_argument
    add("--network", metavar="NAME", help="HL, HLV, ET, ET+2CE40 and others, or sites, as in H1,L1 or H1:CE40,E1:ET-D")
    add(
        "--detector", metavar="CURVE", help="the noise curve, by name or file, of the sites that have none of their own"
    )
    add("--duration", default="1 yr", metavar="T", help='for which all of them observe (default: "1 yr")')
    add("--index", type=_index, default=2 / 3, help="of the power law that is searched for (default: 2/3)")
    add("--snr", type=float, default=3.0, help="the search's SNR that counts as a detection (default: 3)")
    add("--snr-threshold", type=threshold, metavar="RHO", help="subtract the sources from this SNR on")
    add("--fit-errors", action="store_true", help="add the errors that fitting the subtracted sources leaves")
    add = parser.add_argument_group("sources").add_argument
    add("--scenario", default="gwtc4", metavar="NAME", help="gwtc4 (default), gwtc3, paper and others, or the config's")
    add("--waveform", metavar="NAME", help="ajith2008, IMRPhenomXAS or, with lalsuite, another of its approximants")
    add("--config", metavar="FILE", help=f"a config with scenarios of your own (default: {CONFIG}, if it is here)")
    add("--set", action="append", default=[], metavar="KEY=VALUE", help="change a key, as in bbh.rate=30")
    parser.add_argument("--output", metavar="STEM", help="write STEM.csv, .pdf, .png and STEM_request.json")
    parser.set_defaults(lensing=False, antenna=None)
