"""Columns that tell a binary's fate in words or codes: those that select mergers, and those that only raise a doubt."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.errors import InputError
from gwbdist.inputs.layout import column_key
from gwbdist.inputs.numerals import is_number
from gwbdist.inputs.reading import listed
from gwbdist.inputs.sheet import Columns, Sheet

#: Hurley's stellar types, which COSMIC and COMPAS share.
STAR, WHITE_DWARF, NEUTRON_STAR, BLACK_HOLE, NOTHING = 1, 10, 13, 14, 15
#: SEVN's `RemnantType`.
_SEVN = {-1: NOTHING, 0: STAR, **dict.fromkeys((1, 2, 3), WHITE_DWARF), 4: NEUTRON_STAR, 5: NEUTRON_STAR, 6: BLACK_HOLE}
_TYPE_WORDS = {
    "bh|blackhole": BLACK_HOLE,
    "ns|neutronstar": NEUTRON_STAR,
    "(he|co|one)?(wd|whitedwarf)": WHITE_DWARF,
    ".*massless.*": NOTHING,
    "(he)?(ms|hg|gb)|[rf]gb|cheb|(e|tp)?agb|.*(rich|stripped|burning|depleted|giant|sequence|star).*": STAR,
}
#: Column names that speak of a fate, and those that may. They match a `column_key`.
_FATE = re.compile(
    r".*(state|status|fate|outcome|merge[sdr]?|bound|disrupt|surviv|kstar|(stellar|star|rem|remnant|evol|bin)type)"
    r"(ed|es|flag|code)?[0-2f]?|(k|kw|type)[0-2]"
)
_MAYBE_FATE = re.compile(r".*(type|event|class|kind|label|result|phase|channel|end|flag)[0-2f]?")
_NO_MERGER = re.compile(
    r"disrupt.*|unbound|broken.*|ioni[sz]ed|maxtime|detached|wide|surviv.*|(not|non|no|un)merg.*|stellarmerger"
    r"|initialrlof|fail.*|err(or)?|.*massless.*"
)
_MERGER = re.compile(r"|bh|ns|13|14|bbh|bns|bhbh|nsns|nsbh|bhns|dns|merg(e|er|es|ed|ing)|cocontact")
#: A column with more distinct values holds measurements, and not classes.
_MOST_CLASSES = 40


def stellar_type(key: str) -> Callable[[str], float]:
    """From a cell of the column with this key to Hurley's number for its type; NaN if that is not known."""

    def code(cell: str) -> float:
        with suppress(ValueError):
            number = float(cell)
            return _SEVN.get(number, np.nan) if key.startswith("remnanttype") else number  # type: ignore[call-overload]
        return next((kind for words, kind in _TYPE_WORDS.items() if re.fullmatch(words, column_key(cell))), np.nan)

    return code


class Classes(NamedTuple):
    """A column of words or codes: for each row, the position of its text in `words`."""

    title: str
    words: list[str]
    codes: Array
    lines: Array

    @property
    def contact(self) -> list[int]:
        """The codes of POSYDON's `CO_contact`."""
        return [code for code, word in enumerate(self.words[:_MOST_CLASSES]) if column_key(word) == "cocontact"]

    def among(self, table: Columns) -> Array:
        """The codes of the rows that `table` still has."""
        return self.codes[np.searchsorted(self.lines, table.lines)]


def read_classes(sheet: Sheet, used: Collection[int]) -> list[Classes]:
    """The other columns whose names suggest a fate. One that cannot be read has no words."""
    found = []
    for index, key in enumerate(sheet.keys):
        if index in used or not (_FATE.fullmatch(key) or _MAYBE_FATE.fullmatch(key)):
            continue
        words: dict[str, int] = defaultdict(lambda: len(words))  # noqa: B023
        try:
            column = sheet.load({key: index}, coders={key: words.__getitem__})
            found.append(Classes(sheet.titles[index], list(words), column[key], column.lines))
        except InputError:
            found.append(Classes(sheet.titles[index], [], np.empty(0), np.empty(0)))
    return found


def marks_contact(classes: list[Classes]) -> bool:
    return any(column.contact for column in classes)


def by_contact(table: Columns, classes: list[Classes]) -> Columns:
    """POSYDON marks each merger of two compact objects by the event `CO_contact`. The result has the flag `merges`."""
    for column in classes:
        if column.contact:
            reading = table.reading
            table.values["merges"] = np.isin(column.among(table), column.contact).astype(float)
            reading.used["merges"] = column.title
            reading.ignored = [title for title in reading.ignored if title != column.title]
            return table.without(table["merges"] == 0, f"not mergers ({column.title} is not CO_contact)")
    return table


def warn_of_unread_fates(table: Columns, classes: list[Classes], settled: bool) -> None:
    """For columns that tell the remaining rows apart. With `settled`, another column has shown that they merge."""
    doubts = []
    for column in classes:
        named = bool(_FATE.fullmatch(column_key(column.title))) and not settled
        if not column.words:
            doubts += [f"{column.title!r} (it cannot be read)"] * named
            continue
        words = [column.words[int(code)] for code in np.unique(column.among(table))]
        if len(words) > _MOST_CLASSES or any(is_number(word) and re.search(r"[.,]\d*[1-9]", word) for word in words):
            continue
        keys = [column_key(word.removesuffix(".0")) for word in words]
        differ = named and len(words) > 1 and not all(map(_MERGER.fullmatch, keys))
        if differ or ("merges" not in table and any(map(_NO_MERGER.fullmatch, keys))):
            doubts.append(f"{column.title!r} ({listed(words, 5)})")
    if doubts:
        table.reading.warnings.append(
            f"{' and '.join(doubts[:3])} may tell which binaries merge, but selects no rows: {len(table):,} count as "
            "mergers. Remove the others, or name a flag in `columns.merges`; if all merge, set `rows: all`."
        )
