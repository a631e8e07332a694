"""Results on disk: tables as CSV, summaries as JSON and arrays as NPZ. Writes are atomic and reproducible."""

import csv
import io
import json
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any

import numpy as np

from gwbdist.arrays import Table
from gwbdist.errors import InputError
from gwbdist.inputs.atomic import write_bytes, write_text

#: Goes up when a stored result changes its layout; readers then migrate the older versions.
FORMAT_VERSION = 1


def _check_version(path: str | Path, version: Any) -> None:
    if version != FORMAT_VERSION:
        found = "no format version" if version is None else f"format version {version}"
        raise InputError(
            f"{path}: has {found}, and this gwbdist reads version {FORMAT_VERSION}. Upgrade gwbdist, or delete the "
            "file to have it rebuilt."
        )


def _cell(value: Any) -> str:
    if isinstance(value, str):
        # An apostrophe keeps a spreadsheet from running text as a formula.
        return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
    return "" if value is None or np.isnan(value) else f"{value:.9g}"


def columns(rows: Sequence[Mapping[str, Any]]) -> Table:
    """A table from rows that share their keys."""
    return {name: [row[name] for row in rows] for name in rows[0]}


def write_table(path: str | Path, table: Table) -> None:
    """Write named columns, whose names end in their unit, as in `frequency [Hz]`. Short columns end in empty cells."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows(map(_cell, row) for row in [table, *zip_longest(*table.values())])
    write_text(path, text.getvalue())


def read_table(path: str | Path) -> Table:
    """The columns that `write_table` wrote: floats, with NaN for empty cells, or else text."""
    with open(path, newline="", encoding="utf-8") as stream:
        rows = [[cell.removeprefix("'") for cell in row] for row in csv.reader(stream)]
    table = {}
    for name, *cells in zip(*rows, strict=True):
        try:
            table[name] = np.array([float(cell or "nan") for cell in cells])
        except ValueError:
            table[name] = np.array(cells)
    return table


def plain(value: Any) -> Any:
    """NumPy values as Python's, and numbers that are not finite as None."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and not np.isfinite(value) else value


def to_json(summary: Mapping[str, Any]) -> str:
    """The text that `write_json` stores."""
    return json.dumps({"format_version": FORMAT_VERSION, **plain(summary)}, indent=2, ensure_ascii=False) + "\n"


def write_json(path: str | Path, summary: Mapping[str, Any]) -> None:
    write_text(path, to_json(summary))


def read_json(path: str | Path) -> dict[str, Any]:
    try:
        summary = json.loads(Path(path).read_bytes())
    except ValueError as error:
        raise InputError(f"{path}: is not valid JSON ({error})") from None
    _check_version(path, summary.pop("format_version", None) if isinstance(summary, dict) else None)
    return summary


def write_arrays(path: str | Path, arrays: Mapping[str, Any]) -> None:
    data = io.BytesIO()
    np.savez(data, format_version=FORMAT_VERSION, **arrays)
    write_bytes(path, data.getvalue())


def read_arrays(path: str | Path) -> dict[str, Any]:
    with np.load(path) as stored:
        arrays = dict(stored)
    _check_version(path, arrays.pop("format_version", None))
    return arrays
