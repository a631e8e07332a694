"""A short table as cells of text, which become numbers one by one, so that an error can quote the cell."""

from dataclasses import dataclass
from functools import cached_property

from gwbdist.errors import InputError
from gwbdist.inputs.layout import SPACE, WIDE_SPACE, Row, trimmed
from gwbdist.inputs.numerals import Numerals
from gwbdist.inputs.reading import listed


def quoted(cell: str) -> str:
    """`cell` as it is shown in a message."""
    return repr(cell if len(cell) <= 60 else cell[:60] + "...")


@dataclass(frozen=True)
class Table:
    """The cells of a table as text. `source` names it in messages; `preamble` is the lines above the data."""

    source: str
    header: list[str]
    rows: list[Row]
    preamble: list[str]
    delimiter: str
    #: What a row's number counts.
    place: str = "line"

    @cached_property
    def _numerals(self) -> Numerals:
        return Numerals(cell for row in self.rows for cell in row.cells)

    def error(self, row: Row, message: str) -> InputError:
        return InputError(f"{self.source}, {self.place} {row.line}: {message}")

    def number(self, row: Row, cell: str, what: str) -> float:
        """The value of one of `row`'s cells, which messages call `what`."""
        try:
            return self._numerals.read(cell)
        except ValueError as reason:
            raise self.error(row, f"{what} {quoted(cell)} {reason}" if cell else f"{what} is missing") from None

    def aligned(self, row: Row) -> list[str]:
        """One cell for each column of the header, or an error if cells may have moved to another column."""
        width, count = len(self.header), len(trimmed(row.cells))
        if count > width or (count < width and self.delimiter in (SPACE, WIDE_SPACE)):
            hint = "; are there decimal commas without quotes?" if count > width and self.delimiter == "," else ""
            header, cells = (listed([quoted(cell) for cell in part], 40) for part in (self.header, row.cells))
            split = f"The header was split into {header}, and the row into {cells}"
            if self.delimiter == SPACE and count < width:
                split += ". Put quotes around a column name that holds a space"
            raise self.error(row, f"{count} cells, but the header has {width}{hint or '.'} {split}")
        return row.cells[:width] + [""] * (width - len(row.cells))
