"""Run the code of a page of the manual as its reader would, for the tests and for the page's pictures."""

import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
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
    """The lines that a page's Python printed, those that its comments promise, and all its warnings."""

    printed: list[str]
    promised: list[str]
    warnings: list[str]


def pictures_of(page: Path) -> list[Path]:
    """The files in `pictures/` that a page shows. Its code writes a file of the same name for each."""
    links = re.findall(r"!\[[^]]*\]\((pictures/[^)]+)\)", page.read_text(encoding="utf-8"))
    return [page.parent / link for link in links]


def _commands(block: str) -> Iterator[str]:
    """As lines of Python."""
    for line in block.replace("\\\n", " ").splitlines():
        program, *arguments = shlex.split(line, comments=True) or [""]
        if program in _PROGRAMS:
            command = [sys.executable, *_PROGRAMS[program], *arguments]
            yield f"_subprocess.run({command!r}, stdout=_subprocess.DEVNULL, check=True)"


def _program(text: str, commands: bool) -> Iterator[str]:
    """A page as one script. What is not Python is kept from the processes of a pool, which import the script."""
    yield "import subprocess as _subprocess; from gwbdist.inputs.atomic import write_text as _write"
    for language, block in _BLOCK.findall(text):
        if language == "python":
            yield block
        elif language == "sh" and commands:
            yield from (f"if __name__ == '__main__': {line}" for line in _commands(block))
        elif named := re.match(r"# (\S+\.yaml)\n", block):
            yield f"if __name__ == '__main__': _write({named[1]!r}, {block!r})"


def run_page(page: Path, folder: Path, commands: bool = True) -> Run:
    """Run its blocks in order, in `folder`. A block of YAML that begins with `# NAME.yaml` is saved under that name."""
    text = page.read_text(encoding="utf-8")
    write_text(folder / "page.py", "\n".join(_program(text, commands)))
    write_text(folder / "matplotlibrc", "backend: Agg\nsavefig.dpi: 140\n")
    done = subprocess.run([sys.executable, "page.py"], cwd=folder, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise InputError(f"{page}: its code failed with\n{done.stderr[-3000:]}")
    promised = re.findall(r"(?m)^ *print\(.*\)  # (.*)$", text)
    return Run(done.stdout.splitlines(), promised, re.findall(r"(?m)^warning.*|^.*\wWarning: .*", done.stderr))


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
