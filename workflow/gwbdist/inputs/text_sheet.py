"""Tables in lines of text: delimited files, ECSV, and the sheets of a workbook."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice, takewhile

import numpy as np
from numpy.typing import NDArray

from gwbdist.errors import InputError
from gwbdist.inputs import layout as layouts
from gwbdist.inputs.cells import Table
from gwbdist.inputs.layout import SPACE, WIDE_SPACE, Layout, has_data
from gwbdist.inputs.numerals import WORDS
from gwbdist.inputs.sheet import Coders, Limits, Sheet, coded
from gwbdist.inputs.text import is_workbook, open_text, sheets

Finder = Callable[[Sequence[str]], Layout | None]
_Values = dict[str, NDArray[np.float64]]
_CHUNK_LINES = 20_000
_CERTAIN_DECIMAL_COMMA = re.compile(r"\d,(?:\d{1,2}|\d{4,})(?![\d,])")


class TextSheet(Sheet):
    """`lines` gives the lines afresh at each call. Without a `layout` they hold no table of the kind sought."""

    place = "line"

    def __init__(
        self, source: str, name: str, container: str, lines: Callable[[], Iterator[str]], find: Finder, limits: Limits
    ) -> None:
        head = list(islice(lines(), layouts.MAX_PREAMBLE_LINES))
        if any(len(line) > layouts.MAX_LINE_LENGTH for line in head):
            raise InputError(f"{source}: has a line of more than {layouts.MAX_LINE_LENGTH} characters; is it a table?")
        ecsv = bool(head) and head[0].startswith("# %ECSV")
        self._descriptions: list[str] | None
        found, self._descriptions = _ecsv_layout(head, source) if ecsv else (find(head), None)
        self.layout, self.found = found or Layout(SPACE, [], 0), found is not None
        super().__init__(source, name, "ECSV" if ecsv else container, self.layout.header, self.layout.units)
        self.first_line, self.preamble = next(filter(has_data, head), "").strip(), head[: self.layout.start]
        self._lines, self._limits = lines, limits

    def remarks(self) -> tuple[list[str], list[str]]:
        if self._descriptions is not None:
            return self._descriptions, []
        return layouts.remarks(self.preamble, self.titles)

    def table(self) -> Table:
        """Every cell, as text."""
        delimiter, start = self.layout.delimiter, self.layout.start
        rows = list(layouts.rows(islice(self._lines(), start, None), delimiter, start, self.source))
        return Table(self.source, self.titles, rows, self.preamble, delimiter)

    def _numbers(
        self, positions: Mapping[str, int], loose: Collection[str], coders: Coders
    ) -> tuple[_Values, NDArray[np.int64]]:
        blocks, numbers, start = [], [np.empty(0, np.int64)], self.layout.start
        lines = islice(self._lines(), start, None)
        while chunk := list(islice(lines, _CHUNK_LINES)):
            self._limits.check(self.source, start - self.layout.start + len(chunk))
            block, line_numbers = self._plain_chunk(chunk, positions, loose, coders, start) or self._any_chunk(
                chunk, positions, loose, coders, start
            )
            blocks.append(block)
            numbers.append(np.array(line_numbers, dtype=np.int64))
            start += len(chunk)
        values = {name: np.concatenate([np.empty(0), *(block[name] for block in blocks)]) for name in positions}
        return values, np.concatenate(numbers)

    def _plain_chunk(
        self, chunk: list[str], positions: Mapping[str, int], loose: Collection[str], coders: Coders, start: int
    ) -> tuple[_Values, list[int]] | None:
        """Use NumPy's parser, which is many times faster; None if the lines need more tolerance or hold an error."""
        kept = [index for index, line in enumerate(chunk) if has_data(line)]
        lines = [chunk[index] for index in kept]
        if not lines:
            return None
        if self.layout.delimiter != "," and "," in (text := "".join(lines)):
            if "." in text or not _CERTAIN_DECIMAL_COMMA.search(text):
                return None
            lines = [line.replace(",", ".") for line in lines]
        delimiter = None if self.layout.delimiter in (SPACE, WIDE_SPACE) else self.layout.delimiter
        for worded in ((), loose) if loose else ((),):
            types = {index: "O" if name in worded or name in coders else "f8" for name, index in positions.items()}
            fields = [(str(index), types.get(index, "U1")) for index in range(len(self.titles))]
            try:
                block = np.loadtxt(lines, dtype=fields, delimiter=delimiter, quotechar='"', comments=None, ndmin=1)
                values = {
                    name: coded(block[str(index)], coders[name]) if name in coders else _floats(block[str(index)])
                    for name, index in positions.items()
                }
            except ValueError:
                continue
            return (values, [start + 1 + index for index in kept]) if len(block) == len(lines) else None
        return None

    def _any_chunk(
        self, chunk: list[str], positions: Mapping[str, int], loose: Collection[str], coders: Coders, start: int
    ) -> tuple[_Values, list[int]]:
        delimiter = self.layout.delimiter
        # Files that were joined end to end repeat their header.
        headers = [self.titles, *(layouts.split(line, delimiter) for line in self.preamble[-3:])]
        rows = [row for row in layouts.rows(chunk, delimiter, start, self.source) if row.cells not in headers]
        table = Table(self.source, self.titles, rows, [], delimiter)
        values = {name: np.empty(len(rows)) for name in positions}
        for number, row in enumerate(rows):
            cells = table.aligned(row)
            for name, index in positions.items():
                try:
                    cell = cells[index]
                    values[name][number] = coders[name](cell) if name in coders else table.number(row, cell, name)
                except InputError:
                    if name not in loose:
                        raise
                    values[name][number] = WORDS.get(cells[index].lower(), np.nan)
        return values, [row.line for row in rows]


def _floats(column: NDArray[np.generic]) -> NDArray[np.float64]:
    try:
        return column.astype(float)
    except ValueError:
        return np.array([WORDS.get(cell.strip().lower(), cell) for cell in column.tolist()], object).astype(float)


def _ecsv_layout(head: Sequence[str], source: str) -> tuple[Layout, list[str]]:
    """With each column's description.

    astropy reads the header. The rows go the way of any text, which is faster and keeps their line numbers.
    """
    from astropy.table.meta import get_header_from_yaml

    comments = list(takewhile(lambda line: not line.strip() or line.startswith("#"), head))
    try:
        header = get_header_from_yaml([line[2:].rstrip() for line in comments[1:] if not line.startswith("##")])
        keys = ("name", "unit", "description")
        titles, units, descriptions = ([str(column.get(key, "")) for column in header["datatype"]] for key in keys)
    except Exception as error:  # YAML's errors, and whatever a wrong structure leads to
        raise InputError(f"{source}: its ECSV header is damaged ({error.__cause__ or error})") from None
    return Layout("," if header.get("delimiter") == "," else SPACE, titles, len(comments) + 1, units), descriptions


def text_sheets(data: bytes, source: str, find: Finder, limits: Limits) -> list[Sheet]:
    """The one sheet of a text file, or each sheet of a workbook."""
    found = sheets(data, source, limits.size)
    if not is_workbook(data):
        return [TextSheet(source, "", "text", partial(open_text, data, source), find, limits)]
    return [
        TextSheet(where, where.removeprefix(f"{source}, sheet ")[1:-1], "xlsx", list(lines).__iter__, find, limits)
        for where, lines in found.items()
    ]
