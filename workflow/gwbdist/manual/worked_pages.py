"""Run the code of a page of the manual as its reader would, for the tests and for the page's pictures."""

import io
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
from contextlib import chdir, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from gwbdist.errors import InputError
from gwbdist.inputs.atomic import write_bytes, write_text
from gwbdist.paper.report.pages import small_png

_BLOCK = re.compile(r"^```(python|sh|yaml)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
#: What the commands of a page stand for. Its other commands, such as `pip`, are left out.
_PROGRAMS = {"gwbdist": ["-m", "gwbdist"], "./reproduce": ["-m", "gwbdist", "run"]}


class Run(NamedTuple):
    """The lines that a page's Python printed, those that its comments promise, and its commands' warnings."""

    printed: list[str]
    promised: list[str]
    warnings: list[str]


def pictures_of(page: Path) -> list[Path]:
    """The files in `pictures/` that a page shows. Its code writes a file of the same name for each."""
    links = re.findall(r"!\[[^]]*\]\((pictures/[^)]+)\)", page.read_text(encoding="utf-8"))
    return [page.parent / link for link in links]


def _commands(block: str) -> Iterator[str]:
    """Run them, and give the warnings that they print."""
    for line in block.replace("\\\n", " ").splitlines():
        program, *arguments = shlex.split(line, comments=True) or [""]
        if program in _PROGRAMS:
            done = subprocess.run([sys.executable, *_PROGRAMS[program], *arguments], capture_output=True, text=True)
            if done.returncode:
                raise InputError(f"{line}: failed with\n{done.stderr[-2000:]}")
            yield from re.findall(r"(?m)^warning.*", done.stderr)


def run_page(page: Path, folder: Path, commands: bool = True) -> Run:
    """Run its blocks in order, in `folder`. A block of YAML that begins with `# NAME.yaml` is saved under that name."""
    import matplotlib
    from matplotlib import pyplot

    run, names, printed = Run([], [], []), {"__name__": "__main__"}, io.StringIO()
    with chdir(folder), redirect_stdout(printed), matplotlib.rc_context({"savefig.dpi": 140}):
        for language, block in _BLOCK.findall(page.read_text(encoding="utf-8")):
            if language == "python":
                exec(compile(block, str(page), "exec"), names)
                run.promised.extend(re.findall(r"(?m)^ *print\(.*\)  # (.*)$", block))
            elif language == "sh" and commands:
                run.warnings.extend(_commands(block))
            elif named := re.match(r"# (\S+\.yaml)\n", block):
                write_text(named[1], block)
    pyplot.close("all")
    return run._replace(printed=printed.getvalue().splitlines())


def made_picture(picture: Path, folder: Path) -> Path:
    """The file of that name that a page's code wrote in `folder`."""
    if found := sorted(folder.rglob(picture.name), key=lambda path: len(path.parts)):
        return found[0]
    raise InputError(f"{picture}: the code of its page writes no file of this name")


def renew_pictures(pages: list[Path]) -> None:
    """Make the committed pictures of these pages again."""
    for page in filter(pictures_of, pages):
        with TemporaryDirectory() as folder:
            run_page(page, Path(folder))
            for picture in pictures_of(page):
                write_bytes(picture, small_png(made_picture(picture, Path(folder))))
