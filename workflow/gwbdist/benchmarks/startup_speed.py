"""Time what starts from nothing, each in a new process: imports, a first spectrum and the clean build."""

import subprocess
import sys
import tempfile
from functools import partial

from gwbdist.benchmarks.timing import Timing, best_time
from gwbdist.paths import ROOT

_DEPENDENCIES = "import astropy.cosmology, colossus.lss.mass_function, scipy.interpolate"
_SPECTRUM = "import gwbdist, numpy; gwbdist.Background.from_scenario('paper').omega_gw(numpy.geomspace(5, 2000, 200))"


def _python(*arguments: str, python: str = sys.executable) -> None:
    done = subprocess.run([python, *arguments], capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"python {' '.join(arguments)} failed:\n{done.stderr}")


def _statement_time(statement: str) -> float:
    return best_time(partial(_python, "-c", statement))


def import_timings() -> list[Timing]:
    """The interpreter's start is included."""
    numpy = "`import numpy`", _statement_time("import numpy")
    dependencies = "importing astropy, colossus and SciPy", _statement_time(_DEPENDENCIES)
    return [
        Timing("Ω_gw at 200 frequencies, in a new process", _statement_time(_SPECTRUM), *dependencies),
        Timing("`import gwbdist`", _statement_time("import gwbdist"), *numpy),
        Timing("`from gwbdist import Background`", _statement_time("from gwbdist import Background"), *numpy),
    ]


def _build(folder: str, python: str) -> float:
    options = f"--snakefile={ROOT / 'Snakefile'}", f"--directory={folder}", "--cores=2"
    return best_time(partial(_python, "-m", "snakemake", *options, python=python), 1)


def build_timing(python: str = sys.executable) -> Timing:
    """The default target in a temporary folder. `python` is an interpreter that has Snakemake."""
    with tempfile.TemporaryDirectory() as folder:
        clean, again = _build(folder, python), _build(folder, python)
    return Timing("clean default build on two cores", clean, "a second run, with nothing to do", again)
