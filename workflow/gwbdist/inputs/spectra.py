"""A quantity against frequency, from any container: which two columns hold it, and which rows are only padding."""

import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gwbdist.errors import InputError
from gwbdist.inputs.cells import Table
from gwbdist.inputs.labels import Label, Measure
from gwbdist.inputs.layout import find_numbers, name_key, trimmed
from gwbdist.inputs.numerals import is_number
from gwbdist.inputs.reading import Reading
from gwbdist.inputs.sheet import ArraySheet, Columns, Sheet
from gwbdist.inputs.tables import MAX_TABLE_BYTES, open_table
from gwbdist.inputs.text_sheet import TextSheet

_FREQUENCY = re.compile(r"(f|freqs?|frequency|frequencies|frequencyarray|samplefrequencies|fgw)(in)?([nukmg]?hz)?")
_ROW_NUMBER = re.compile(r"|index|idx|row|rowid|id|no|number|unnamed\d+|indexlevel\d|column\d+")
#: MHz is among these because it is more often a slip for mHz than meant.
_NO_FREQUENCY = re.compile(
    r"(?<![a-z])(angular|omega|period|wavenumber|orb(it(al)?)?|rad)(?![a-z])|(?-i:MH)z", re.IGNORECASE
)
_OF_FREQUENCY = r"(?<![a-z])(observed|observer|detector|frame|gw|fourier|bins?|cent(re|er)s?|f)(?![a-z])"
_HERTZ = Measure(("Hz",), known=_OF_FREQUENCY, about="frequenc(y|ies)|freqs?|f|first column|units?")
#: For a quantity that has no unit.
_PLAIN = Measure(free_text=True)
#: A column that stays above this may be of frequencies, and is not of strain.
_LEAST_FREQUENCY = 1e-10


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Positive `values` at rising `frequency` in Hz, from the `column`, counted from 1, of this title and unit."""

    table: Columns
    column: int
    title: str
    unit: str
    #: The text above the numbers.
    remarks: str

    @property
    def frequency(self) -> NDArray[np.float64]:
        return self.table["frequency"]

    @property
    def values(self) -> NDArray[np.float64]:
        return self.table["values"]

    @property
    def label(self) -> Label:
        """All that the file says of the values."""
        return self.table.labels.get("values") or Label.parse(self.title, self.unit)

    @property
    def reading(self) -> Reading:
        return self.table.reading


def is_frequency(title: str) -> bool:
    return _FREQUENCY.fullmatch(name_key(title)) is not None


def read_spectrum(
    source: Any,
    *,
    column: int | str | None = None,
    table: str | None = None,
    what: str = "noise",
    keys: str = "detector",
    measure: Measure = _PLAIN,
) -> Spectrum:
    """Frequencies and one other column, from a file in any container or a table in memory. Titles are optional.

    `column` is a title, or a position counted from 1. Messages call the values `what`, and the arguments
    `<keys>.column` and `<keys>.table`. `measure` gives their unit.
    The caller completes the result's `reading`, and reports it.
    """

    def suits(sheet: Sheet) -> bool:
        return isinstance(sheet, TextSheet) or len(sheet.titles) > 1

    wanted, key = f"rows of numbers (frequency, then {what})", f"{keys}.table"
    with open_table(source, find_numbers, suits, wanted, table=table, key=key, limit=MAX_TABLE_BYTES) as sheet:
        if isinstance(sheet, TextSheet):
            cells = _numeric_part(sheet.table())
            sheet.retitle(cells.header, sheet.layout.units[: len(cells.header)])
            axis, chosen = _choose(sheet, _first_rows(cells), column, what, keys)
            found = _from_cells(cells, sheet, {"frequency": axis, "values": chosen}, what)
            remarks = "".join(sheet.preamble)
        else:
            remarks = ""
            axis, chosen = _choose(sheet, _peek(sheet), column, what, keys)
            found = sheet.load({"frequency": axis, "values": chosen}, loose=["values"])
    reading = found.reading
    found.values.update(frequency=in_hertz(found), values=found.converted("values", measure))
    reading.used[what] = reading.used.pop("values")
    if "values" in reading.units:
        reading.units[what] = reading.units.pop("values")
    if (finite := found["values"][np.isfinite(found["values"])]).size > 1 and (finite < 0).all():
        raise found.error(
            int(np.argmax(found["values"] < 0)),
            f"the {what} is negative throughout, so the values look like logarithms. If they are, say so in the "
            "header, as in `log10_f log10_value`",
        )
    return Spectrum(tidied(found, what), chosen + 1, sheet.titles[chosen], sheet.units[chosen], remarks)


def _numeric_part(table: Table) -> Table:
    """Without an empty margin on the left, and with a title, perhaps empty, for each column of numbers."""
    margin = min(next(index for index, cell in enumerate(row.cells) if cell) for row in table.rows if any(row.cells))
    rows = [row._replace(cells=row.cells[margin:]) for row in table.rows]
    # Columns of remarks, to the right of the numbers, do not count.
    width = max(2, *(_numeric_width(trimmed(row.cells)) for row in (*rows[:2], rows[len(rows) // 2])))
    titles = table.header[:width] if len(table.header) >= width else [""] * width
    return Table(table.source, titles, rows, table.preamble, table.delimiter)


def _numeric_width(cells: list[str]) -> int:
    """How many cells there are before the first one of text."""
    return next((index for index, cell in enumerate(cells) if cell and not _is_value(cell)), len(cells))


def _is_value(cell: str) -> bool:
    return is_number(cell) or cell == "NA"  # R's NaN


def _first_rows(table: Table) -> NDArray[np.float64]:
    """Up to 20 rows from the top and then the middle row, with NaN for what is no number."""
    rows = [*table.rows[:20], table.rows[len(table.rows) // 2]]
    numbers = np.full((len(rows), len(table.header)), np.nan)
    for line, row in zip(numbers, rows, strict=True):
        for index, cell in enumerate(row.cells[: line.size]):
            with suppress(InputError):
                line[index] = table.number(row, cell, "")
    return numbers


def _peek(sheet: Sheet) -> NDArray[np.float64]:
    """As `_first_rows`. A column that cannot be read, or is of another length than the frequencies, is all NaN."""
    columns = {}
    for index in range(min(len(sheet.titles), 100)):
        with suppress(InputError):
            values = sheet.load({"": index}, loose=[""])[""]
            columns[index] = np.append(values[:20], values[values.size // 2])
    numbers = np.full((max(map(len, columns.values()), default=2), len(sheet.titles)), np.nan)
    for index, values in columns.items():
        if len(values) == len(numbers):
            numbers[:, index] = values
    return numbers


def _row_numbers(sheet: Sheet, rows: NDArray[np.float64], named: list[int]) -> int:
    """How many of the leading columns only number the rows."""
    count = 0
    while count < len(sheet.titles) - 1 and count not in named:
        own, following = rows[:-1, count], rows[:-1, count + 1]
        if not ((own == np.round(own)).all() and _ROW_NUMBER.fullmatch(sheet.keys[count])):
            break
        counts = own[0] in (0, 1) and (np.diff(own) == 1).all()
        steady = (following[1:] >= following[:-1]).all() or (following[1:] <= following[:-1]).all()
        frequencies_follow = steady and max(_LEAST_FREQUENCY, following.min()) < following.max() < np.inf
        # Frequencies 1 Hz apart count too, so the next column decides, unless the titles do.
        if not (named or (frequencies_follow and len(sheet.titles) > count + 2 and (counts or any(sheet.titles)))):
            if counts and not sheet.titles[count] and any(sheet.titles):
                raise InputError(
                    f"{sheet.source}: column {count + 1} has no title and counts the rows, so it is not taken for the "
                    "frequency. Add the frequencies, or give it the title `frequency` if it holds them"
                )
            break
        count += 1
    return count


def _choose(sheet: Sheet, rows: NDArray[np.float64], column: int | str | None, what: str, keys: str) -> tuple[int, int]:
    """The positions of the frequency and of the values."""
    width, named = len(sheet.titles), [index for index, title in enumerate(sheet.titles) if is_frequency(title)]
    skipped = _row_numbers(sheet, rows, named)
    axis = named[0] if named else skipped
    choices = [index for index in range(skipped, width) if index != axis]
    if not choices:
        raise sheet.missing(f"for the {what}, beside the frequency")
    if column is None:
        numeric = [index for index in choices if not np.isnan(rows[:, index]).all()]
        asked = numeric if isinstance(sheet, ArraySheet) and numeric else choices
    else:
        asked = sheet.find(column) if isinstance(column, str) else [column - 1]
    if len(asked) == 1 and asked[0] in choices:
        return axis, asked[0]
    labels = [
        f"column {n} ({title})" if title and title != f"column {n}" else f"column {n}"
        for n, title in enumerate(sheet.titles, 1)
    ]
    shown = "; ".join(f"{labels[index]} is {rows[-1, index]:g}" for index in choices[:20])
    problem = (
        f"choose the one with the {what} by" if column is None else f"column {column!r} cannot be the {what}; change"
    )
    raise InputError(
        f"{sheet.source}: has {width} columns; {problem} `{keys}.column`. At {rows[-1, axis]:g} Hz, {shown}"
    )


def _from_cells(table: Table, sheet: Sheet, positions: dict[str, int], what: str) -> Columns:
    width, numbers = len(table.header), {name: np.empty(len(table.rows)) for name in positions}
    for index, row in enumerate(table.rows):
        for name, position in positions.items():
            cell = row.cells[position] if position < len(row.cells) else None
            gap = name == "values" and cell in ("", "NA")  # as pandas and R write NaN
            label = f"the {what if name == 'values' else name}"
            numbers[name][index] = np.nan if gap else table.number(row, cell or "", label)
        if len(row.cells) < width or (len(row.cells) > width and is_number(row.cells[width])):
            raise table.error(row, f"{len(trimmed(row.cells))} cells, but the first rows have {width} numbers")
    lines = np.array([row.line for row in table.rows])
    return Columns(table.source, numbers, lines, sheet.record(positions, lines.size), labels=sheet.labels(positions))


def in_hertz(table: Columns, name: str = "frequency") -> NDArray[np.float64]:
    """A column of the waves' frequencies in Hz, whatever its unit or logarithm."""
    if _NO_FREQUENCY.search(title := table.labels[name].title):
        raise InputError(f"{table.source}: the frequencies are headed {title!r}; convert them to Hz")
    frequency = table.converted(name, _HERTZ, advice=", so that it is in Hz")
    table.reading.units.setdefault(name, "Hz")
    return frequency


def tidied(table: Columns, what: str) -> Columns:
    """By rising frequency, and without 0 Hz, repeated rows, or the 0, inf and NaN that pad either end."""
    frequency = table["frequency"]
    if not (valid := (frequency >= 0) & (frequency < np.inf)).all():
        first = int(np.argmin(valid))
        raise table.error(first, f"the frequency is {frequency[first]:g}, but must be finite and not negative")
    table = table.without(frequency == 0, "at 0 Hz")
    frequency, values = table["frequency"], table["values"]
    good = (values > 0) & (values < np.inf)
    low, high = (frequency[good].min(), frequency[good].max()) if good.any() else (np.inf, 0.0)
    if (bad := ~good & ((frequency >= low) & (frequency <= high) | (values < 0) & np.isfinite(values))).any():
        first = int(np.argmax(bad))
        span = f" from {low:g} to {high:g} Hz; only 0, inf and NaN outside that are padding" if good.any() else ""
        raise table.error(first, f"the {what} is {values[first]:g}, but must be finite and positive{span}")
    table = table.without(~good, "padded with 0, inf or NaN outside the curve's range")
    frequency, values = table["frequency"], table["values"]
    distinct, first_rows, group = np.unique(frequency, return_index=True, return_inverse=True)
    if (conflicts := values != values[first_rows][group]).any():
        index = int(np.argmax(conflicts))
        other = table.lines[first_rows[group[index]]]
        raise table.error(index, f"{frequency[index]:g} Hz has a different value on {table.place} {other}")
    if len(distinct) < 2:
        raise InputError(f"{table.source}: a curve needs a finite, positive {what} at at least two frequencies")
    table.reading.drop("repeated", len(frequency) - len(distinct))
    ordered = {"frequency": distinct, "values": values[first_rows]}
    return Columns(table.source, ordered, table.lines[first_rows], table.reading, table.place, table.labels)
