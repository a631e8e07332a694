"""A command's files: its table, its plots and the record of its request. Another request's files are never lost."""

import hashlib
import json
import os
import sys
import tempfile
from argparse import Namespace
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from gwbdist import __version__
from gwbdist.arrays import Table
from gwbdist.config.populations import input_files
from gwbdist.config.scenario import Scenario
from gwbdist.errors import InputError
from gwbdist.inputs.manifest import curve_name
from gwbdist.inputs.reading import Reading
from gwbdist.inputs.storage import plain, read_json, write_json, write_table
from gwbdist.plots.style import save

_RESULTS, _RECORD = (".csv", ".pdf", ".png"), "_request.json"


class Result(NamedTuple):
    """What a command has made. `request` holds its arguments, resolved, beyond the scenario's keys."""

    stem: str
    scenario: Scenario
    request: dict[str, Any]
    table: Table
    figure: Figure
    summary: dict[str, str]
    #: More figures, by what is added to their stem.
    others: Mapping[str, Figure] = {}
    #: Files that it read, beyond those that the scenario and the usual flags name.
    inputs: Sequence[Path] = ()


def _digest(path: Path) -> str | None:
    """None for what is not a plain file, such as a pipe."""
    if not path.is_file():
        return None
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _inputs(arguments: Namespace, scenario: Scenario) -> list[Path]:
    curves = [curve for curve in scenario.detector.noise_curves if not curve_name(curve)]
    given = [getattr(arguments, flag, None) for flag in ("posterior", "sensitivity")]
    return [Path(name).expanduser() for name in (*input_files(scenario.population), *curves, *given) if name]


def _is_repeat(stem: str, request: Mapping[str, Any], present: Mapping[str, str | None]) -> bool:
    """Whether the files at `stem` were written for this same request, and are as they were written."""
    try:
        record = read_json(stem + _RECORD)
    except (InputError, OSError):
        return False
    written = {**record.get("sha256", {}), _RECORD: present[_RECORD]}
    return record.get("request") == request and present.items() <= written.items()


def _make_room(stem: str, request: Mapping[str, Any], inputs: Iterable[Path], endings: Iterable[str]) -> None:
    paths = {ending: path for ending in (*endings, _RECORD) if (path := Path(stem + ending)).exists()}
    for path in paths.values():
        if path.is_dir() or any(source.exists() and path.samefile(source) for source in inputs):
            raise InputError(f"{path}: is {'a folder' if path.is_dir() else 'an input'}; choose another --output")
    present = {ending: _digest(path) for ending, path in paths.items()}
    if not present or _is_repeat(stem, request, present):
        return
    # Named by their content, files that are set aside twice take no more room, and replace only their equals.
    tag = hashlib.sha256(json.dumps(present).encode()).hexdigest()[:8]
    aside = f"{stem}_earlier_{tag}"
    while any(_digest(Path(aside + ending)) not in (None, digest) for ending, digest in present.items()):
        aside += "_"
    for ending, path in paths.items():
        path.replace(aside + ending)
    moved = ", ".join(aside + ending for ending in paths)
    print(f"note: the files named {stem} were not those of this request, and were moved to {moved}", file=sys.stderr)


def _stem(output: str | None, default: str) -> str:
    """`--output` may name a folder, with a slash at its end, or any one of the files."""
    given = os.path.expanduser(output or "")
    if os.path.basename(given) in ("", ".", ".."):
        return os.path.join(given, default)
    stem, ending = os.path.splitext(given)
    if ending.lower() in (".svg", ".jpg", ".jpeg", ".eps"):
        raise InputError(f"--output {output}: plots are written as .png and .pdf; name one of those, or no ending")
    return stem if ending.lower() in _RESULTS else given


@contextmanager
def _draft(stem: str) -> Iterator[str]:
    """A stem in a passing folder beside the real one, so that a failed write changes nothing that was there."""
    folder = Path(stem).parent
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".gwbdist-", dir=folder) as draft:
            yield str(Path(draft, Path(stem).name))
    except OSError as error:
        cause = f"{error.filename} is a file" if isinstance(error, FileExistsError) else error.strerror or error
        raise InputError(f"{stem}: cannot be written ({cause}); choose another --output") from None


def check_output(output: str | None) -> None:
    """Refuse a name or a folder that cannot be written to, before any work is done."""
    folder = Path(_stem(output, "result")).parent
    there = next(path for path in (folder, *folder.parents, Path()) if path.exists())
    if not (there.is_dir() and os.access(there, os.W_OK)):
        cause = "is read-only" if there.is_dir() else "is a file, and not a folder"
        raise InputError(f"{there.resolve()}: {cause}; choose another --output")


def finish(arguments: Namespace, result: Result, readings: Iterable[Reading]) -> None:
    """Write the files, and print the summary."""
    stem = _stem(arguments.output, result.stem)
    inputs, readings = [*_inputs(arguments, result.scenario), *result.inputs], list(readings)
    figures = {"": result.figure, **result.others}
    endings = [".csv", *(name + kind for name in figures for kind in (".pdf", ".png"))]
    request = plain(
        {
            "command": arguments.command,
            "version": __version__,
            "scenario": arguments.scenario,
            **result.request,
            "snr_threshold": arguments.snr_threshold,
            "lensing": arguments.lensing,
            "keys": result.scenario.model_dump(mode="json"),
            "input_sha256": {str(path): _digest(path) for path in inputs},
        }
    )
    summary = {name.strip(): value.strip() for name, value in result.summary.items()}
    with _draft(stem) as draft:
        write_table(f"{draft}.csv", result.table)
        for name, figure in figures.items():
            save(figure, [f"{draft}{name}.pdf", f"{draft}{name}.png"])
        digests = {ending: _digest(Path(draft + ending)) for ending in endings}
        read = [reading.as_dict() for reading in readings]
        write_json(draft + _RECORD, {"request": request, "summary": summary, "read": read, "sha256": digests})
        _make_room(stem, request, inputs, endings)
        for ending in (*endings, _RECORD):
            os.replace(draft + ending, stem + ending)
    for reading in readings:
        print(reading)
    for name, value in {**result.summary, "wrote": ", ".join(stem + end for end in (*endings, _RECORD))}.items():
        print(f"{name:<25} {value}".rstrip())
