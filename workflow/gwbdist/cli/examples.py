"""`gwbdist examples`: copies of the example programs, for a user who has no clone."""

from argparse import Namespace
from pathlib import Path

from gwbdist.inputs.atomic import write_bytes
from gwbdist.paths import ROOT


def run(arguments: Namespace) -> None:
    for example in sorted((ROOT / "examples").glob("*.py")):
        if (path := Path(arguments.folder, example.name)).exists():
            print(f"{path} is there already, and was left as it is")
        else:
            write_bytes(path, example.read_bytes())
            print(f"Wrote {path}")
