"""The frame of the verbs that summarise, tabulate and plot one result without the workflow."""

import sys
from argparse import Namespace
from collections.abc import Callable

from gwbdist.cli.options import completed
from gwbdist.cli.output import Result, check_output, finish
from gwbdist.inputs.reading import recording

_DEFAULT = (
    "note: no --scenario was chosen, so this is `paper`, the paper's own model. As built in, its Omega_gw is about "
    "four times the measured upper limit. For today's measured population, add --scenario gwtc4"
)


def quick_look(command: str, compute: Callable[[Namespace], Result], given: Namespace) -> None:
    arguments = completed(given, command)
    if arguments.scenario is None:
        arguments.scenario = "corrected" if getattr(arguments, "posterior", None) else "paper"
    check_output(arguments.output)
    with recording() as readings:
        result = compute(arguments)
    finish(arguments, result, readings)
    if arguments.scenario == "paper" and getattr(given, "scenario", None) is None:
        print(_DEFAULT, file=sys.stderr)
