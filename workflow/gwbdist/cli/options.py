"""The flags of `gwbdist pdf` and `gwbdist omega`. Nothing heavy is imported here, so that `--help` is quick."""

import argparse

CONFIG = "config/config.yaml"


def threshold(text: str) -> float:
    from gwbdist.config.scenario import THRESHOLDS

    try:
        return THRESHOLDS.check(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _column(text: str) -> int | str:
    return int(text) if text.isdecimal() else text


def _add_shared(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("sources").add_argument
    add("--scenario", metavar="NAME", help="toy, paper (default), corrected, gwtc3, gwtc4, pta or the config's")
    add("--waveform", metavar="NAME", help="ajith2008, IMRPhenomXAS or, with lalsuite, another of its approximants")
    add("--lensing", action="store_true", help="magnify the sources by lensing")
    add("--config", metavar="FILE", help=f"a config with scenarios of your own (default: {CONFIG}, if it is here)")
    add(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="change a key, as in bbh.rate=30 for gwtc4",
    )
    add = parser.add_argument_group("detector").add_argument
    add("--detector", metavar="CURVE", help="A+ (default), aLIGO, ET-D, CE, LIGO-O4 and others, or a file")
    add("--network", metavar="NAME", help="HL, HLV, ET, ET+2CE and others, or sites, as in H1,L1 or H1:CE,E1:ET-D")
    add("--antenna", metavar="NAME", help="printed, polarised or pulsar (default: the scenario's)")
    add("--snr-threshold", type=threshold, metavar="RHO", help="subtract the sources from this SNR on")
    parser.add_argument(
        "--output", metavar="STEM", help="write STEM.csv, .pdf, .png and STEM_request.json; DIR/ keeps the default name"
    )


def add_pdf(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--frequency", metavar="HZ", help='of the mode, as in 50 (default), "30 nHz" or 1/yr (default for pta)')
    add("--duration", metavar="T", help='of the observation, as in 60, "1 min" or "1 yr" (default: the scenario\'s)')
    add("--window", metavar="NAME", help="hann, tukey,0.5 or another of SciPy's; bin; or none, for the paper's")
    add("--noise", action="store_true", help="add the detector's Gaussian noise")
    _add_shared(parser)


def add_omega(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--frequency", metavar="HZ", help="of the summary (default: 25, or 1/yr for pta)")
    add("--range", nargs=2, metavar=("LOW", "HIGH"), help="of frequencies (default: 1 10000, or 1nHz 100nHz for pta)")
    add("--strain", action="store_true", help="give the characteristic strain h_c in the place of Omega_gw")
    add("--apparent", action="store_true", help="after subtraction, give what the first interferometer's power implies")
    add = parser.add_argument_group("bands and overlays").add_argument
    add("--duration", metavar="T", help="draw the median and the 68%% and 95%% ranges that an observation of T holds")
    add("--posterior", metavar="FILE", help="draw the median and the 90%% band of a table of population parameters")
    add("--posterior-table", metavar="NAME", help="which of the file's tables holds the draws")
    add("--limit", action="store_true", help="overlay the LVK's O4a limit, as --posterior does")
    add("--sensitivity", metavar="CURVE", help="overlay a named network's sensitivity, or a file of f and Omega_gw")
    add("--sensitivity-column", type=_column, metavar="COLUMN", help="its title, or its position counted from 1")
    _add_shared(parser)


def parser_of(command: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser()
    {"pdf": add_pdf, "omega": add_omega}[command](parser)
    parser.set_defaults(command=command)
    return parser


def completed(arguments: argparse.Namespace, command: str) -> argparse.Namespace:
    """The arguments, with the default of every flag that they lack."""
    return argparse.Namespace(**vars(parser_of(command).parse_args([])) | vars(arguments) | {"command": command})
