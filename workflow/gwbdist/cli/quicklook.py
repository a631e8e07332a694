"""The frame of the verbs that summarise, tabulate and plot one result without the workflow."""

from argparse import Namespace
from collections.abc import Callable

from gwbdist.cli.options import completed
from gwbdist.cli.output import Result, finish
from gwbdist.inputs.reading import recording


def quick_look(command: str, compute: Callable[[Namespace], Result], given: Namespace) -> None:
    arguments = completed(given, command)
    if arguments.scenario is None:
        arguments.scenario = "corrected" if getattr(arguments, "posterior", None) else "paper"
    with recording() as readings:
        result = compute(arguments)
    finish(arguments, result, readings)
