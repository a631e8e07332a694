"""The one reader of users' tables: event lists, noise curves and population samples all come through here."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from gwbdist.errors import InputError
from gwbdist.inputs.cells import Table as Table
from gwbdist.inputs.cells import quoted as quoted
from gwbdist.inputs.containers import Content, all_sheets, choose
from gwbdist.inputs.layout import Row, column_key, find_header, known_columns
from gwbdist.inputs.sheet import ArraySheet, Limits, Sheet, cell_text
from gwbdist.inputs.sheet import Columns as Columns
from gwbdist.inputs.text import MB
from gwbdist.inputs.text_sheet import Finder, TextSheet

if TYPE_CHECKING:
    import astropy.table
    import pandas

#: The path of a table in any container, or a table in memory.
TableSource: TypeAlias = "str | PathLike[str] | pandas.DataFrame | astropy.table.Table"
#: For event lists and noise curves. GWTC-5.0 takes 0.1 MB, and a finely sampled spectrum a few MB.
MAX_TABLE_BYTES = 50 * MB
#: For population samples. A million rows of ten full-precision columns take 250 MB.
MAX_SAMPLE_BYTES = 500 * MB
MAX_SAMPLE_ROWS = 10_000_000
#: What a header's score gains for having every column that is needed.
COMPLETE = 100


@contextmanager
def open_table(
    source: Any,
    find: Finder,
    suits: Callable[[Sheet], bool],
    wanted: str,
    *,
    table: str | None = None,
    key: str = "table",
    limit: int | None = None,
) -> Iterator[Sheet]:
    """One table of a file, or a table in memory, with its titles known and its values not yet loaded.

    `find` (see `gwbdist.inputs.layout`) locates it in text, and `wanted` describes it. Among several tables it is the
    one called `table`, or else the only one that `suits`; messages tell the user to set `key`.
    """
    with ExitStack() as stack:
        name, sheets = all_sheets(source, find, Limits(limit or MAX_SAMPLE_BYTES, MAX_SAMPLE_ROWS), stack)
        yield choose(name, sheets, suits, wanted, table, key)


def open_named(source: Any, score: Callable[[list[str]], int], wanted: str, **options: Any) -> Any:
    """As `open_table`, for a table with titles. `score` counts the keys it knows, plus `COMPLETE` if they suffice."""
    return open_table(
        source,
        lambda head: find_header(head, score),
        lambda sheet: known_columns(sheet.titles, score) >= COMPLETE,
        wanted,
        **options,
    )


def as_cells(sheet: Sheet, positions: Sequence[int] | None = None) -> Table:
    """A short table as text. Of a container that keeps columns apart, only those at `positions` are filled in."""
    if isinstance(sheet, TextSheet):
        return sheet.table()
    assert isinstance(sheet, ArraySheet)
    positions = range(len(sheet.titles)) if positions is None else positions
    columns = dict(zip(positions, (array.tolist() for array in sheet.arrays(positions)), strict=True))
    count, width = max(map(len, columns.values()), default=0), range(len(sheet.titles))
    rows = [Row(n + 1, [cell_text(columns[k][n]) if k in columns else "" for k in width]) for n in range(count)]
    return Table(sheet.source, sheet.titles, rows, [], "\t", sheet.place)


def parse_table(data: bytes, source: str, find: Finder, wanted: str) -> Table:
    """The table that `find` (see `gwbdist.inputs.layout`) locates in a file's content. `wanted` describes it."""
    with open_table(Content(data, source), find, lambda _: True, wanted, limit=MAX_TABLE_BYTES) as sheet:
        return as_cells(sheet)


def read_columns(
    path: Any,
    required: Sequence[str],
    optional: Sequence[str] = (),
    *,
    aliases: Mapping[str, Sequence[str]] | None = None,
    table: str | None = None,
    key: str = "table",
) -> Columns:
    """Named, finite, numeric columns of a file in any container, a DataFrame or an astropy Table.

    Titles match whatever their letter case, punctuation and bracketed unit; `aliases` gives other titles for a name.
    The other columns can hold anything. `table` chooses among several tables, and messages call it `key`.
    The caller adds its own assumptions to the result's `reading`, and calls `reading.report()`.
    """
    titles = {
        name: {column_key(title) for title in (name, *(aliases or {}).get(name, ()))} for name in (*required, *optional)
    }

    def score(keys: list[str]) -> int:
        present = {name for name, known in titles.items() if not known.isdisjoint(keys)}
        return len(present) + COMPLETE * bool(present and present >= set(required))

    wanted = f"header with the columns {', '.join(required or optional)}"
    with open_named(path, score, wanted, table=table, key=key) as sheet:
        positions = {}
        for name, known in titles.items():
            matches = [index for index, own in enumerate(sheet.keys) if own in known]
            if len(matches) > 1:
                both = " and ".join(quoted(sheet.titles[index]) for index in matches[:2])
                raise InputError(f"{sheet.source}: the columns {both} could each be {name}; rename or remove one")
            if matches:
                positions[name] = matches[0]
            elif name in required:
                raise sheet.missing(name)
        if not positions:
            raise sheet.missing(" or ".join(optional))
        columns: Columns = sheet.load(positions)
    for name in positions:
        columns.require(name, np.isfinite(columns[name]), "finite")
    return columns
