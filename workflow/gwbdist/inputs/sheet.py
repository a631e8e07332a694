"""One table in a file, whatever its container: its titles first, and its numbers on request."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gwbdist.errors import InputError
from gwbdist.inputs.cells import quoted
from gwbdist.inputs.labels import Label, Measure
from gwbdist.inputs.layout import column_key
from gwbdist.inputs.numerals import WORDS, Numerals
from gwbdist.inputs.reading import Reading, listed
from gwbdist.inputs.text import too_large

_BRACKETS = re.compile(r"\s*(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))\s*$")


#: For each column that holds words, the function from a cell's text to a number that stands for it.
Coders = Mapping[str, Callable[[str], float]]


class Limits(NamedTuple):
    """The most that is unpacked from one table."""

    size: int
    rows: int

    def check(self, source: str, rows: int, size: int = 0) -> None:
        if rows > self.rows:
            raise InputError(f"{source}: has more than the limit of {self.rows:,} rows")
        if size > self.size:
            raise too_large(f"{source}, unpacked", self.size)


def title_unit(title: str) -> str:
    """What stands in brackets at the end of a title, unless it is only a number, as in `Mass(1)`."""
    match = _BRACKETS.search(title[-200:])
    unit = (match[1] or match[2] or "").strip() if match else ""
    return "" if unit.isdigit() else unit


@dataclass(frozen=True, eq=False)
class Columns:
    """Numeric columns by name, with the line or row of the file that each value came from, and what was read."""

    source: str
    values: dict[str, NDArray[np.float64]]
    lines: NDArray[np.int64]
    reading: Reading = field(default_factory=lambda: Reading(""))
    #: What `lines` counts.
    place: str = "line"
    labels: Mapping[str, Label] = field(default_factory=dict)

    def __getitem__(self, name: str) -> NDArray[np.float64]:
        return self.values[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def __len__(self) -> int:
        return len(self.lines)

    def error(self, index: int, message: str) -> InputError:
        return InputError(f"{self.source}, {self.place} {self.lines[index]}: {message}")

    def require(self, name: str, valid: NDArray[np.bool_], requirement: str) -> None:
        """Refuse the first row that is not `valid`, as in `require("m1", table["m1"] > 0, "positive")`."""
        if not valid.all():
            first = int(np.argmin(valid))
            raise self.error(first, f"{name} is {self[name][first]:g}, but must be {requirement}")

    def converted(self, name: str, measure: Measure, **options: Any) -> NDArray[np.float64]:
        """A column in the unit of `measure`, which the record notes. `options` are those of `Label.conversion`."""
        conversion = self.labels[name].conversion(measure, self.reading, **options)
        self.reading.units.pop(name, None)
        if text := str(conversion):
            self.reading.units[name] = text
        return conversion(self[name])

    def without(self, unwanted: NDArray[np.bool_], reason: str) -> "Columns":
        """The other rows. The record counts those left out."""
        if not unwanted.any():
            return self
        self.reading.drop(reason, unwanted.sum())
        values = {name: column[~unwanted] for name, column in self.values.items()}
        return replace(self, values=values, lines=self.lines[~unwanted])


class Sheet(ABC):
    """`name` tells a table from the others in its file, and `source` names it in messages. Unknown units are ""."""

    place = "row"

    def __init__(self, source: str, name: str, container: str, titles: list[str], units: Sequence[str] = ()) -> None:
        self.source, self.name, self.container = source, name, container
        self.retitle(titles, units)
        #: The names of the file's other tables.
        self.others: list[str] = []

    def remarks(self) -> tuple[list[str], list[str]]:
        """What the file says of each column beyond its name and unit, and the clauses of its other comments."""
        return [""] * len(self.titles), []

    def labels(self, positions: Mapping[str, int]) -> dict[str, Label]:
        """All that the file says of the columns at these positions, by name."""
        own, comments = self.remarks()
        return {name: Label.parse(self.titles[k], self._stated[k], own[k], comments) for name, k in positions.items()}

    def retitle(self, titles: list[str], units: Sequence[str] = ()) -> None:
        self._stated = stated = units if len(units) == len(titles) else [""] * len(titles)
        self.titles, self.keys = titles, [column_key(title) for title in titles]
        self.units = [unit or title_unit(title) for title, unit in zip(titles, stated, strict=True)]

    def find(self, title: str) -> list[int]:
        """The columns with this title: letter for letter, or else but for the unit, or else but for the spelling."""
        for spelling in (str.strip, lambda text: _BRACKETS.sub("", text[:200]).strip()):
            if found := [index for index, own in enumerate(self.titles) if spelling(own) == title.strip()]:
                return found
        return [index for index, key in enumerate(self.keys) if key == column_key(title)]

    def missing(self, what: str, advice: str = "") -> InputError:
        titles = listed([title for title in self.titles if title])
        return InputError(f"{self.source}: has no column {what}; its columns are {titles}{advice and '. '}{advice}")

    def load(self, positions: Mapping[str, int], loose: Collection[str] = (), coders: Coders | None = None) -> Columns:
        """The columns at these positions, by name. They may hold NaN and inf.

        A cell that is no number is an error, except in the `loose` columns: there true is 1, false 0 and the rest NaN.
        The numbers are as the file has them; `Columns.converted` heeds a column's unit, logarithm and qualifiers.
        """
        values, lines = self._numbers(positions, loose, coders or {})
        if not len(lines):
            raise InputError(f"{self.source}: has a header but no rows")
        return Columns(
            self.source, values, lines, self.record(positions, len(lines)), self.place, self.labels(positions)
        )

    def record(self, positions: Mapping[str, int], rows: int) -> Reading:
        """The start of a record, for a reader that uses these columns."""
        titles = [title or f"column {number}" for number, title in enumerate(self.titles, 1)]
        reading = Reading(self.source, container=self.container, rows=rows)
        reading.used = {name: titles[index] for name, index in positions.items()}
        reading.ignored = [title for index, title in enumerate(titles) if index not in positions.values()]
        reading.units = {name: self.units[index] for name, index in positions.items() if self.units[index]}
        if self.others:
            reading.assumptions.append(f"The file's other tables are not used: {listed(self.others)}.")
        return reading

    @abstractmethod
    def _numbers(
        self, positions: Mapping[str, int], loose: Collection[str], coders: Coders
    ) -> tuple[dict[str, NDArray[np.float64]], NDArray[np.int64]]: ...


class Stored(NamedTuple):
    """A column that has not been loaded. `size` is the bytes that `fetch` will unpack."""

    title: str
    rows: int
    size: int
    fetch: Callable[[], Any]
    unit: str = ""
    #: Whether `size` is that of an array that all the table's columns share.
    whole: bool = False
    description: str = ""


def astropy_units(text: str) -> dict[str, str]:
    """Each column's unit, from the YAML that astropy stores with a table."""
    if not text:
        return {}
    from astropy.table.meta import get_header_from_yaml

    columns = get_header_from_yaml(text.splitlines())["datatype"]
    return {str(column["name"]): str(column.get("unit", "")) for column in columns}


def held(title: Any, values: Any, unit: Any = None) -> Stored:
    """A column that is in memory already."""
    return Stored(str(title), len(values), 0, lambda: values, str(unit or ""))


class ArraySheet(Sheet):
    """A table whose container keeps each column as an array."""

    def __init__(self, source: str, name: str, container: str, columns: Sequence[Stored], limits: Limits) -> None:
        where = f"{source}, table {name!r}" if name else source
        super().__init__(where, name, container, [part.title for part in columns], [part.unit for part in columns])
        self.columns, self._limits = columns, limits

    def remarks(self) -> tuple[list[str], list[str]]:
        return [part.description for part in self.columns], []

    def arrays(self, positions: Sequence[int]) -> list[NDArray[Any]]:
        """Columns as they are stored, if they have one length and are within the limits."""
        wanted = [self.columns[index] for index in positions]
        if len({part.rows for part in wanted}) > 1:
            lengths = listed([f"{part.title} has {part.rows:,}" for part in wanted])
            raise InputError(f"{self.source}: the columns differ in length: {lengths}")
        rows = wanted[0].rows if wanted else 0
        apart = sum(max(0 if part.whole else part.size, 8 * rows) for part in wanted)
        self._limits.check(self.source, rows, max([apart, *(part.size for part in wanted)]))
        arrays = []
        for part in wanted:
            try:
                arrays.append(_plain_array(part.fetch()))
            except MemoryError:
                raise
            except Exception as error:  # each container's library has errors of its own
                raise InputError(f"{self.source}: the column {quoted(part.title)} cannot be read: {error}") from None
        return arrays

    def _numbers(
        self, positions: Mapping[str, int], loose: Collection[str], coders: Coders
    ) -> tuple[dict[str, NDArray[np.float64]], NDArray[np.int64]]:
        arrays = self.arrays(list(positions.values()))
        values = {
            name: coded(array, coders[name]) if name in coders else self._floats(array, name, name in loose)
            for name, array in zip(positions, arrays, strict=True)
        }
        return values, np.arange(1, len(arrays[0]) + 1 if arrays else 0)

    def _floats(self, array: NDArray[Any], name: str, loose: bool) -> NDArray[np.float64]:
        if array.dtype.kind in "fiub":
            return array.astype(float)
        if array.dtype.kind in "OSU":
            try:
                return array.astype(float)
            except (TypeError, ValueError, OverflowError):
                pass
        cells = [cell_text(value) for value in array.tolist()]
        numerals, values = Numerals(cells), np.empty(len(cells))
        for index, (value, cell) in enumerate(zip(array.tolist(), cells, strict=True)):
            try:
                values[index] = value if isinstance(value, float) else numerals.read(cell)
            except ValueError as reason:
                if not loose:
                    cause = f"{quoted(cell)} {reason}" if cell else "is missing"
                    raise InputError(f"{self.source}, row {index + 1}: {name} {cause}") from None
                values[index] = WORDS.get(cell.lower(), np.nan)
        return values


def cell_text(value: Any) -> str:
    """A stored value as a cell of a text table."""
    if isinstance(value, bytes):
        value = value.decode(errors="replace")
    return "" if value is None else str(value).strip()


def coded(cells: NDArray[Any], coder: Callable[[str], float]) -> NDArray[np.float64]:
    """The number that stands for each cell. `coder` sees each distinct text once."""
    code = cache(coder)
    return np.array([code(cell_text(cell)) for cell in cells.tolist()], float)


def _plain_array(values: Any) -> NDArray[Any]:
    """One dimension, with NaN or None where a value is masked."""
    if isinstance(values, list):
        return np.fromiter(values, object, len(values))
    mask = getattr(values, "mask", False)
    array = np.asarray(getattr(values, "unmasked", values))
    if isinstance(mask, np.ndarray) and mask.any():
        array = np.where(mask, np.nan, array) if array.dtype.kind in "fiub" else np.where(mask, np.array(None), array)
    if array.size != len(array):
        raise ValueError(f"each of its cells holds an array of shape {array.shape[1:]}")
    return array.ravel()
