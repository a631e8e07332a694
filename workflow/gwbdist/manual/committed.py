"""The committed copies of the generated pages: renewing them, and telling when they are stale."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import zip_longest
from pathlib import Path

from gwbdist.errors import InputError
from gwbdist.inputs.atomic import write_bytes, write_text
from gwbdist.paper.report.pages import small_png as small_png

_SUMMARY = re.compile(r"(?<=<!-- audit summary -->\n).*(?=<!-- end of summary -->)", re.DOTALL)
_NUMBER = re.compile(r"(\d+\.\d+(?:e[-+]?\d+)?)")


def _copies(root: Path, pages: Iterable[str]) -> Iterator[tuple[Path, str]]:
    """Each committed file, and the text that it should have."""
    readme = root / "README.md"
    if not readme.exists():
        raise InputError("the docs are kept in a clone of the repository, and this gwbdist is an installed copy")
    for page in map(Path, pages):
        text = page.read_text(encoding="utf-8")
        if page.name == "headline.md":
            before, after = _SUMMARY.split(readme.read_text(encoding="utf-8"))
            yield readme, before + text + after
        else:
            yield root / ("workflow/schemas" if page.suffix == ".yaml" else "docs") / page.name, text


def renew(root: Path, pages: Iterable[str], images: Mapping[str, str]) -> None:
    for path, text in _copies(root, pages):
        write_text(path, text)
    for name, image in images.items():
        write_bytes(root / "docs" / "gallery" / f"{name}.png", small_png(image))


def _same(line: str, other: str) -> bool:
    """Equal, but for decimals that another machine might round the other way."""
    first, second = _NUMBER.split(line), _NUMBER.split(other)
    return first[::2] == second[::2] and all(
        math.isclose(float(a), float(b), rel_tol=1.001 / max(int(re.sub(r"\.|e.*", "", a)), 100))
        for a, b in zip(first[1::2], second[1::2], strict=True)
    )


def check(root: Path, pages: Iterable[str], images: Iterable[str]) -> None:
    """Raise an `InputError` that quotes the first stale line of each file."""
    stale = [
        f"docs/gallery/{name}.png is missing" for name in images if not (root / f"docs/gallery/{name}.png").exists()
    ]
    for path, text in _copies(root, pages):
        committed = path.read_text(encoding="utf-8") if path.exists() else ""
        lines = enumerate(zip_longest(text.splitlines(), committed.splitlines(), fillvalue=""), 1)
        if found := next(((k, new) for k, (new, old) in lines if not _same(new, old)), None):
            stale.append(f"{path.relative_to(root)}, line {found[0]}, should read: {found[1]}")
    if stale:
        raise InputError("\n  ".join(["the docs are stale; renew them with `./reproduce docs`", *stale]))
