"""Finding a table among lines of text: its delimiter, its header, and what is only a title or a comment."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from gwbdist.errors import InputError
from gwbdist.inputs.labels import Label
from gwbdist.inputs.numerals import is_number
from gwbdist.inputs.units import without_markup

#: A table must start within this many lines.
MAX_PREAMBLE_LINES = 1000
MAX_LINE_LENGTH = 100_000

SPACE, WIDE_SPACE = " ", "  "
#: In the order tried: those that can stand beside decimal commas come before the comma, where that is safe.
DELIMITERS = ("\t", ";", "|", ",", WIDE_SPACE, SPACE)

#: A spreadsheet's error values start with # too, but stand for a damaged cell.
_COMMENT = re.compile(r'[\s\ufeff]*"?(?:#(?!N/A|NAME\?|[A-Z]+(?:/0)?!)#*|%+|//)')
_CONTENT = re.compile(r"[^\W_]")
_WORD = re.compile(r'"[^"]*"(?!\S)|\S+')
#: A title, with any unit that follows it after a space.
_TITLE = re.compile(r'"[^"]*"(?!\S)|(?:\[[^\[\]]*\]|\([^()]*\)|\S)+(?: +(?:\[[^\[\]]*\]|\([^()]*\))(?!\S))?')
_NUMBERED = re.compile(r"(?:\(\d+\)|\[\d+\]|\d+[:.)])\s*(?=[A-Za-z<])")
_LEGEND = re.compile(
    r"(?:col(?:umn)?\.? ?#?(\d+)\b|\(?(\d+)(?:[:)]|\.? ))[\s:=.)-]*(?:is )?(?=[A-Za-z$\\Ω])(.+)", re.IGNORECASE
)
_COMPAS_TYPES = {"INT", "FLOAT", "BOOL", "STRING"}
_UNIT = re.compile(r"[\[(].*[\])]|-*|m_?(sun|sol)|solmass|[kmg]?(pc|yr|hz)|kg|s|none|.*(\^-|/).*", re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]


class Layout(NamedTuple):
    delimiter: str
    header: list[str]
    #: How many lines come before the data.
    start: int
    #: Each column's unit, if a line of its own gives them.
    units: Sequence[str] = ()


def column_key(title: str) -> str:
    """A column's title without its letter case, punctuation and bracketed unit. COMPAS's `Mass(1)` keeps its digit."""
    title = (title if title.isascii() and "\\" not in title else without_markup(title[:200])).lower()
    if not title.isalnum():
        title = re.sub(r"^\s*#?\d+[:.)]\s*(?=[a-z])", "", title[:1000])
        title = re.sub(r"(^\s*m|mass|type|kstar)\s*\(([012])\)", r"\1\2", title)
        title = re.sub(r"\[[^\[\]]*\]|\((?:[^()]|\([^()]*\))*\)", "", title)
    return re.sub(r"[^a-z0-9]", "", title)


@lru_cache(4096)
def name_key(title: str) -> str:
    """The `column_key` of a title without its logarithm, unit and qualifiers."""
    return column_key(title if title[:1].isdigit() or len(title) > 200 else Label.parse(title).name)


def is_comment(line: str) -> bool:
    return _COMMENT.match(line) is not None


def has_data(line: str) -> bool:
    """False for comments, rules and empty rows, with or without their delimiters."""
    return _CONTENT.search(line) is not None and _COMMENT.match(line) is None


def trimmed(cells: list[str]) -> list[str]:
    """`cells` without the empty ones at the end."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def split(line: str, delimiter: str) -> list[str]:
    """The cells of a single line."""
    if delimiter in (SPACE, WIDE_SPACE):
        if line.count("\t") == 1 and len(line.split()) == 1:  # one of two cells is empty
            return [cell.strip().strip('"') for cell in line.split("\t")]
        line = line.partition(" #")[0].strip()
        return [
            cell.strip('"') for cell in (_WORD.findall(line) if delimiter == SPACE else re.split(r"\s{2,}|\t", line))
        ]
    return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])]


def rows(lines: Iterable[str], delimiter: str, start: int, source: str) -> Iterator[Row]:
    """The data rows of `lines`, which follow the first `start` lines of the file."""
    numbered = enumerate(lines, start + 1)
    for number, line in numbered:
        if not has_data(line):
            continue
        if delimiter not in (SPACE, WIDE_SPACE):
            parts, quotes, length = [line], line.count('"'), len(line)
            while quotes % 2 and length <= MAX_LINE_LENGTH:  # a quoted cell that holds line breaks
                following = next(numbered, None)
                if following is None:
                    raise InputError(f"{source}, line {number}: a quotation mark is never closed")
                parts.append(following[1])
                quotes += following[1].count('"')
                length += len(following[1])
            if any(part.count(delimiter) >= line.count(delimiter) > 0 and '"' not in part for part in parts[1:]):
                raise InputError(f"{source}, line {number}: a quotation mark is not closed before the next row")
            line = " ".join(part.rstrip("\n") for part in parts)
        if len(line) > MAX_LINE_LENGTH:
            raise InputError(f"{source}, line {number}: the row is longer than {MAX_LINE_LENGTH} characters")
        yield Row(number, split(line, delimiter))


def _uncommented(line: str) -> str:
    return _COMMENT.sub(lambda mark: '"' * mark[0].count('"'), line, count=1) if is_comment(line) else line


def _titles(line: str, delimiter: str) -> list[str]:
    """The cells of a header, which may be a comment, and may number its columns as in `1:m1 2:m2`."""
    line = _uncommented(line)
    if len(_NUMBERED.findall(line)) > 1 and _NUMBERED.match(line.strip()):
        line = re.sub(rf"(?<![^\s,;|])(?:#\d+[:.]|{_NUMBERED.pattern})", "", line)
    if delimiter == SPACE and len(line) < 10_000:
        return [title.strip('"') for title in _TITLE.findall(line.partition(" #")[0])]
    return split(line, delimiter)


def legend(preamble: Sequence[str]) -> dict[int, str]:
    """The text of lines such as `# Column 2: log10 of Omega`, by line, if they number the columns in order."""
    matches = {index: _LEGEND.match(_uncommented(line).strip()) for index, line in enumerate(preamble)}
    found = {index: match for index, match in matches.items() if match}
    numbers = [int(match[1] or match[2]) for match in found.values()]
    counted = len(numbers) > 1 and numbers[0] < 2 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    return {index: match[3].strip() for index, match in found.items()} if counted else {}


def remarks(preamble: Sequence[str], titles: Sequence[str]) -> tuple[list[str], list[str]]:
    """What the lines above a table say of each column alone, and the clauses of the rest."""
    numbered, own = legend(preamble), [""] * len(titles)
    clauses: list[str] = []
    if len(numbered) == len(titles):
        own, preamble = list(numbered.values()), [line for k, line in enumerate(preamble) if k not in numbered]
    positions = {title: index for index, title in enumerate(titles)}
    for line in preamble:
        if any(titles) and all(title in line for title in titles) and not re.search(r"\b(in|is|are)\b", line):
            continue
        # In "m1, m2 in kg" the comma joins two subjects.
        line = re.sub(r"(\w+), ", lambda word: f"{word[1]} & " if word[1] in positions else word[0], line[:500])
        for clause in re.split(r"[;\t]|[,.] ", _uncommented(line)):
            name, _, text = clause.strip().replace(":", " ", 1).partition(" ")
            if name and name in positions and not any(word in positions for word in text.split()):
                own[positions[name]] += f" {text}"
            else:
                several = len(re.findall(r" in |\[", clause)) > 1  # as in "f in Hz and masses in kg"
                clauses += map(without_markup, re.split(r" and |(?<=\]) ", clause) if several else [clause])
    return [text.strip() for text in own], list(filter(None, clauses))


def _has_row_names(lines: Sequence[str], delimiter: str, width: int) -> bool:
    """Whether rows begin with a number that has no title, as R's `write.table` and a printed DataFrame have it."""
    rows = [split(line, delimiter) for line in lines]
    if not rows or any(len(trimmed(row)) != width + 1 for row in rows):
        return False
    if all(re.match(r'"\d+"', line) and line.count('"') < 2 * width for line in lines):
        return True
    numbers = [row[0] for row in rows]
    counted = any(numbers == [str(first + k) for k in range(len(rows))] for first in (0, 1))
    return counted and len(rows) > 2 and delimiter != ","


def _are_units(cells: list[str]) -> bool:
    known = all(len(cell) < 40 and _UNIT.fullmatch(cell) and cell.lower() not in ("n/a", "#n/a") for cell in cells)
    return known and not re.search(
        r"\d", re.sub(r"(?<=[A-Za-z])\^?-?\d|1 ?/(?= ?[A-Za-z(])|\[1\]", "", " ".join(cells))
    )


def _beneath(head: Sequence[str], index: int, header: list[str], delimiter: str) -> tuple[Layout, bool]:
    """The layout if line `index` is the header, and whether a row of numbers lines up beneath it."""
    below = list(islice((k for k in range(index + 1, len(head)) if has_data(head[k])), 5))
    start, units = index + 1, []
    if index >= 2 and {*filter(None, split(head[index - 2], delimiter))} <= _COMPAS_TYPES and has_data(head[index - 2]):
        units = split(head[index - 1], delimiter)
    elif len(below) > 1 and _are_units(cells := split(head[below[0]], delimiter)):
        start, units, below = below[0] + 1, cells, below[1:]
    lines = [head[k] for k in below]
    if lines and delimiter != WIDE_SPACE and delimiter not in lines[0] and len(split(lines[0], SPACE)) == len(header):
        delimiter = SPACE  # titles between commas, above numbers between spaces
    if _has_row_names(lines, delimiter, len(header)):
        header = ["", *header]
    units = [unit.strip("[]()-") and unit.strip("[]()") for unit in units] if len(units) == len(header) else []
    following = split(lines[0], delimiter) if lines else []
    lines_up = len(following) == len(header) and any(is_number(cell.split(" ")[0]) for cell in following)
    return Layout(delimiter, header, start, units), lines_up


def known_columns(header: list[str], score: Callable[[list[str]], int]) -> int:
    """The `score` of a header, with or without what its titles say beyond the name."""
    keys, names = ([key(title) for title in header] for key in (column_key, name_key))
    return score(keys) if names == keys else max(score(keys), score(names))


def find_header(head: Sequence[str], score: Callable[[list[str]], int]) -> Layout | None:
    """The layout of a table with named columns. `score` counts the columns it knows among some keys, or gives 0."""
    fallback, best = None, 0
    for index, line in enumerate(head):
        for delimiter in DELIMITERS:
            header = _titles(line, delimiter)
            known = known_columns(header, score)
            if not known or (len(header) == 1 and delimiter != SPACE):
                continue
            # A title can hold a column's name too, but no row of numbers lines up beneath it.
            layout, lines_up = _beneath(head, index, header, delimiter)
            if lines_up and not is_comment(line):
                return layout
            merit = 2 * known + 1000 * lines_up + (not is_comment(line))
            if merit > best or (merit == best and is_comment(line)):
                fallback, best = layout, merit
            if lines_up:
                break
        if best >= 1000 and has_data(line):
            break
    if (numbers := find_numbers(head)) and numbers.header == list(legend(head[: numbers.start]).values()):
        return numbers if known_columns(numbers.header, score) else fallback
    return fallback


def _numeric_delimiter(line: str) -> str | None:
    """The delimiter under which `line` is two or more numbers, perhaps followed by remarks."""
    for delimiter in ("\t", ";", "|", ",", SPACE):
        cells = [cell for cell in split(line, delimiter) if cell]
        if len(cells) >= 2 and all(map(is_number, cells[:2])):
            only_numbers = all(map(is_number, cells)) and cells == line.split() and line[0] != "\t"
            if delimiter == "\t" and only_numbers and "\t\t" not in line.strip():
                return SPACE  # tabs and spaces often mix
            return delimiter
    return None


def _is_default_header(cells: list[str]) -> bool:
    """Whether these are the titles that pandas gives unnamed columns, beside its index."""
    return len(cells) > 2 and cells == ["", *map(str, range(len(cells) - 1))]


def _titles_above(line: str, row_line: str, delimiter: str) -> list[str]:
    """A title for each cell of a row from its first number on, if `line` has as many, under any delimiter."""
    row = split(row_line, delimiter)
    margin, width = next(index for index, cell in enumerate(row) if cell), sum(map(bool, row))
    aligned = trimmed(_titles(line, delimiter)[margin:])
    # With more titles than numbers, some columns are empty in the first row.
    if delimiter != SPACE and (len(aligned) == width or (len(aligned) > width and has_data(line))):
        return aligned
    found = [[title for title in _titles(line, other) if title] for other in ("\t", delimiter, *DELIMITERS[1:-1])]
    if titles := next((titles for titles in found if len(titles) == width), []):
        return titles
    # R's `write.table` gives the row numbers no title.
    return ["", *found[1]] if len(found[1]) == width - 1 > 1 and re.match(r'"\d+"', row_line) else []


def find_numbers(head: Sequence[str]) -> Layout | None:
    """The layout of a table of two or more numeric columns, whose header is optional."""
    for index, line in enumerate(head):
        if not has_data(line) or (delimiter := _numeric_delimiter(line)) is None:
            continue
        row = split(line, delimiter)
        if _is_default_header(row):
            return Layout(delimiter, row, index + 1)
        width = sum(map(bool, row))
        header: list[str] = []
        start, units = index, header
        for before in range(index - 1, -1, -1):
            cells = split(_uncommented(head[before]), delimiter)
            above = [cell for cell in cells if cell]
            damaged = above and (len(above) <= width and is_number(above[0]) or any(map(_is_tiny, above[1:width])))
            # Beneath a header, a row with a fraction in it is no second header.
            is_row = before > 0 and len(above) == width and any(map(_is_fraction, above))
            if (damaged or is_row) and has_data(head[before]):
                start = before  # to be reported, and not passed over as a title
            elif above and before and not units and width in (len(above), len(cells)) and _are_units(above):
                header = units = [unit.strip("[]()") for unit in (above if len(above) == width else cells)]
            elif above:
                header = _titles_above(head[before], line, delimiter) or header
                break
        numbered = legend(head[:start])
        if len(numbered) == width and (not header or not any(map(str.strip, head[max(numbered) + 1 : start]))):
            header = list(numbered.values())
        return Layout(delimiter, header, start, units)
    return None


def _is_fraction(cell: str) -> bool:
    return is_number(cell) and "." in cell


def _is_tiny(cell: str) -> bool:
    return is_number(cell) and "e-" in cell.lower()
