"""The `gwbdist` command. Each verb has a module here, whose `run` is imported only when it is asked for."""

import argparse
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

from gwbdist import __version__
from gwbdist.cli import options
from gwbdist.cli.detect_options import add_detect
from gwbdist.cli.fit_options import add_fit
from gwbdist.cli.inspection.options import add_inspect
from gwbdist.errors import InputError, out_of_memory


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="gwbdist", description="Exact distributions of the Fourier modes of gravitational-wave backgrounds."
    )
    parser.add_argument("--version", action="version", version=f"gwbdist {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, example: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, epilog=f"Example: gwbdist {name} {example}")

    command("run", "Make the figures and the audit, or another target, here. Takes Snakemake's arguments.", "report")

    init = command("init", "Write a config to edit.", "my_study")
    init.add_argument("folder", metavar="DIR", help=f"the folder that gets {options.CONFIG}; it is made if need be")

    examples = command("examples", "Write the example programs, to run and to edit.", "my_examples")
    examples.add_argument("folder", nargs="?", default="examples", metavar="DIR", help="where (default: examples)")

    pdf = command(
        "pdf",
        "Summarise, tabulate and plot P(h), the distribution of one Fourier mode's amplitude.",
        '--scenario gwtc4 --frequency 50 --duration "1 min" --detector ET-D --snr-threshold 12',
    )
    options.add_pdf(pdf)

    omega = command(
        "omega",
        "Summarise, tabulate and plot the energy spectrum: its mean, its realisations or a posterior's band.",
        '--scenario pta --duration "15 yr" --strain',
    )
    options.add_omega(omega)

    detect = command(
        "detect",
        "Say when a network's cross-correlation search detects the background, and how its estimate is distributed.",
        "--scenario gwtc4 --network HL",
    )
    add_detect(detect)

    add_fit(
        command(
            "fit",
            "Fit a population to a pulsar array's free spectrum, or to a cross-correlation spectrum.",
            "ng15_hd --bins 14 --vary population.rate=loguniform:1e-8:1 --vary population.alpha=uniform:-1:1",
        )
    )

    claim = command("claim", "Compute one row of the audit anew, and print it.", "h_max")
    claim.add_argument("id", metavar="ID", help="the row's id, as in the report or results/audit.csv")
    claim.add_argument("--like", metavar="FILE", help="use the inputs of this results/audit.json, not the paper's")

    fit = command("snr-fit", "Fit a power law to the SNRs in an event list, and print JSON.", "GWTC.csv")
    fit.add_argument("file", metavar="FILE", help="a GWOSC list: CSV, JSON, xlsx or the copied web table")
    fit.add_argument(
        "--threshold", type=options.threshold, default=12.0, metavar="RHO", help="the least SNR (default: 12)"
    )
    fit.add_argument("--through-o3", action="store_true", help="keep only the events of O1 to O3, as the paper does")
    fit.add_argument("--table", metavar="NAME", help="which table, in a file with several (the key events.table)")

    add_inspect(
        command("inspect", "Say how an input file is read: columns, units, frame and rows.", "mergers.h5 --plot")
    )
    return parser


def main(argv: Sequence[str] | None = None) -> None:
    """Run one command. Bad input ends in one short message and the exit status 2."""
    words = list(sys.argv[1:] if argv is None else argv)
    try:
        if words[:1] == ["run"]:
            from gwbdist.jobs.launch import run_workflow

            return run_workflow(words[1:])
        arguments = _parser().parse_args(words)
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_: print(f"warning: {message}", file=sys.stderr)  # type: ignore[assignment]
            import_module(f"gwbdist.cli.{arguments.command.replace('-', '_')}").run(arguments)
    except (InputError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except MemoryError as error:
        print(f"error: {out_of_memory(error)}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
