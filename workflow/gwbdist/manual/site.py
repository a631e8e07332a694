"""The manual as a site that opens offline, built by Sphinx."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from gwbdist.errors import InputError
from gwbdist.paths import PACKAGE, ROOT


def build_site(python: str | Path, report: str | Path, destination: str | Path) -> None:
    """`python` is an interpreter that has Sphinx. Any warning stops the build. The audit's report is copied in."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment["GWBDIST_IMPORT_PATH"] = os.pathsep.join([str(PACKAGE.parent), *filter(None, sys.path)])
    with tempfile.TemporaryDirectory() as cache:
        options = ["--fail-on-warning", "--quiet", "--doctree-dir", cache, str(ROOT / "docs"), str(destination)]
        done = subprocess.run([python, "-m", "sphinx", *options], env=environment, capture_output=True, text=True)
    if done.returncode:
        raise InputError(f"Sphinx could not build the site without a warning:\n{done.stderr.strip()}")
    shutil.copyfile(report, Path(destination, "report.html"))
