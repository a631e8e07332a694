"""`gwbdist init`: a config to edit."""

from argparse import Namespace
from pathlib import Path

from gwbdist.cli.options import CONFIG
from gwbdist.errors import InputError
from gwbdist.inputs.atomic import write_bytes
from gwbdist.paths import ROOT


def run(arguments: Namespace) -> None:
    path = Path(arguments.folder, CONFIG)
    if path.exists():
        raise InputError(f"{path}: is there already, and was left as it is")
    write_bytes(path, (ROOT / CONFIG).read_bytes())
    print(f"Wrote {path}. Edit it, then run `gwbdist run` in {arguments.folder}")
