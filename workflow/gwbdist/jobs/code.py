"""Which library files a script runs. Rules list them as inputs, because Snakemake does not follow imports."""

import re
from functools import cache
from pathlib import Path

from gwbdist.paths import PACKAGE

_IMPORT = re.compile(r"^[ \t]*(?:from (gwbdist[\w.]*) import (\([^)]*\)|.*)|import (gwbdist[\w.]*))", re.MULTILINE)
_IN_A_PLOT_METHOD = re.compile(r"^[ \t]+from gwbdist\.plots\b.*", re.MULTILINE)


@cache
def module_file(name: str) -> Path:
    """The file of a dotted module name below `gwbdist`."""
    path = PACKAGE.joinpath(*name.split(".")[1:])
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


@cache
def _imports(file: Path, draws: bool) -> frozenset[Path]:
    names, text = set(), file.read_text(encoding="utf-8")
    if not draws and file.is_relative_to(PACKAGE):
        text = _IN_A_PLOT_METHOD.sub("", text)
    for package, members, module in _IMPORT.findall(text):
        names |= {package or module, *(f"{package}.{member}" for member in re.findall(r"\w+", members))}
        if package == "gwbdist" and re.search(r"\b[A-Z]", members):  # the public classes, which it imports lazily
            names.add("gwbdist.__init__")
    return frozenset(path for path in map(module_file, names - {"gwbdist"}) if path.is_file())


def _closure(files: tuple[Path, ...], draws: bool) -> set[Path]:
    found, pending = set(), list(files)
    while pending:
        if (file := pending.pop()) not in found:
            found.add(file)
            pending.extend(_imports(file, draws))
    return found


def code_files(*files: Path) -> list[str]:
    """The given files, and every library file that they import, directly or not.

    What the results' `plot` methods import counts only for a job that draws, so a new style repeats no physics.
    """
    found = _closure(files, draws=False)
    return sorted(map(str, _closure(files, draws=True) if module_file("gwbdist.plots.style") in found else found))
