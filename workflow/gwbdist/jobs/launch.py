"""Start Snakemake on the packaged workflow, and pick up after a run that was killed."""

import json
import re
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, chdir
from itertools import pairwise
from pathlib import Path

from gwbdist.errors import InputError
from gwbdist.jobs.locks import sole_run
from gwbdist.jobs.targets import ASKED, run_help
from gwbdist.paths import ROOT


def _working_folder(arguments: Sequence[str]) -> Path:
    for k, argument in enumerate(arguments):
        if argument in ("-d", "--directory") and k + 1 < len(arguments):
            return Path(arguments[k + 1])
        if argument.startswith("--directory="):
            return Path(argument.partition("=")[2])
    return Path()


def _nested(setting: str) -> str:
    """`a.b=c` as Snakemake takes it, which is `a={"b": c}`."""
    key, equals, value = setting.partition("=")
    if not equals:
        raise InputError(f"--config {setting}: write KEY=VALUE. If this is a target, put it before --config")
    group, dot, rest = key.partition(".")
    if not re.fullmatch(r"[A-Za-z_][\w-]*\w", group):
        dotted = re.sub(r"[:/]+", ".", key)
        hint = f"join its parts with dots, as in {dotted}={value}" if dotted != key else "docs/config.md lists them"
        raise InputError(f"--config {setting}: {key!r} is not a key; {hint}")
    return f"{group}={{{json.dumps(rest)}: {value if value[:1] in '[{' else json.dumps(value)}}}" if dot else setting


def _for_snakemake(arguments: Sequence[str], folder: str) -> Iterator[str]:
    """The arguments, with dotted keys nested, and a checked copy of each config file: Snakemake reads only UTF-8."""
    import yaml

    from gwbdist.config.files import read_config

    current = ""
    for k, argument in enumerate(arguments):
        option, equals, value = argument.partition("=") if argument.startswith("-") else ("", "", argument)
        current = option or current
        if value and current in ("--configfile", "--configfiles"):
            copy = Path(folder, f"{k}.yaml")
            copy.write_text(yaml.safe_dump(read_config(value), sort_keys=False), encoding="utf-8")
            value = str(copy)
        elif value and current in ("--config", "-C"):
            value = _nested(value)
        current = "" if equals else current
        yield option + equals + value


def _builds(arguments: Sequence[str]) -> bool:
    """Whether the arguments ask for files to be made, and not for a list, a graph or some upkeep."""
    other = (
        r"--(list|summary|detailed|\w*dag|\w+graph|unlock|clean|delete|touch|report|archive|print-comp|containerize)"
    )
    return not any(re.match(rf"-[SDlt]$|--lt$|{other}", argument) for argument in arguments)


def run_workflow(arguments: Sequence[str]) -> None:
    """Run Snakemake with these arguments, on all cores unless they say otherwise. `--profile slurm` is ours."""
    if {"-h", "--help"} & set(arguments):
        return print(run_help())
    from snakemake.cli import get_argument_parser, main

    if {"--snakemake-help", "--version"} & set(arguments):
        return main(["--version" if "--version" in arguments else "--help"])
    command = [f"--snakefile={ROOT / 'workflow/Snakefile'}", "--rerun-incomplete"]
    if not any(re.match(r"-[A-Za-z]*[cj](\d+|all)?$|--(cores|jobs|profile)\b", argument) for argument in arguments):
        command.append("--cores=all")
    arguments = [
        str(ROOT / "workflow/profiles/slurm") if pair == ("--profile", "slurm") else pair[1]
        for pair in pairwise(["", *arguments])
    ]
    folder, began = _working_folder(arguments), time.time()
    state = (folder / ".snakemake").resolve()
    state.mkdir(parents=True, exist_ok=True)
    is_dry = any(re.match(r"-[pqF]*n|--(dry-?run|lint)$", argument) for argument in arguments)
    with ExitStack() as stack:
        if not is_dry and "--nolock" not in arguments:
            stack.enter_context(sole_run(state, "--unlock" in arguments))
            # A job lists dozens of library files as inputs, so progress is shown without the jobs' details.
            command.append("--quiet=rules")
        # Jobs on a cluster read the copies too, so they lie in the working folder.
        copies = stack.enter_context(tempfile.TemporaryDirectory(dir=state))
        command += _for_snakemake(arguments, copies)
        known, unknown = get_argument_parser().parse_known_args(command)
        if unknown:
            hint = "--snakemake-help lists the options" if unknown[0].startswith("-") else "put the targets first"
            raise InputError(f"{unknown[0]}: is not understood here; {hint}")
        ASKED[:] = known.targets
        try:
            with chdir(Path.cwd()):  # Snakemake may stay in the working folder
                main(command)
        except SystemExit as end:
            if not end.code and not is_dry and _builds(arguments):
                from gwbdist.paper.report.closing import closing_lines

                print("", *closing_lines(folder, began), sep="\n")
            raise
