"""All that a file says about one column: its name, a logarithm, a unit, and any qualifier.

Every reader takes a column's numbers through `Label.conversion`, which accounts for all of that or refuses the column.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gwbdist.errors import InputError
from gwbdist.inputs.reading import Reading
from gwbdist.inputs.units import unit_factor, without_markup

_BASES = {"log10": 10.0, "log2": 2.0, "ln": math.e}
_LOG = re.compile(
    r"(?<![A-Za-z])(?:(?P<log10>(?i:log[ _]?10|(?:base[- ]10|decimal|common) log(?:arithm)?s?|dex(?![a-z])|lg(?![a-z]))"
    r"|lg)|(?P<log2>(?i:log_?2))|(?P<ln>(?i:natural log(?:arithm)?s?|log_?e(?![a-z])|ln(?![a-z]))|ln)"
    r"|(?P<log>(?i:log(?:arithm(?:ic|s)?)?(?![-_ ]?(?:spac|uniform|normal|arithm)))))(?:[ _]of(?: the)?(?![a-z]))?"
)
_NUMBERING = re.compile(r"^#?\s*\d+[:.)]\s*(?=[A-Za-z])|^#\s*")
_BRACKET = re.compile(r"\[([^\[\]]*)\]|(?<!sqrt)(?<![\^√/])\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)")
_AFTER_NAME = re.compile(
    r"(?<!\^1)(?<![\^(]-1)(?<!\^\(1)/.*|(?<=[ _])(?:in[ _](?:units[ _]of[ _])?(.+)|(?:at[ _])?(z ?[_=]? ?\d.*))", re.I
)
_UNIT_WORD = r"(?:per|1e[-+]?\d+ ?)?(?:m_?(?:sun|sol)|solmass|kg|[kmg]?(?:pc|yr)|years?|days?|[nukmg]?hz)(?:\^?-?\d)?"
_UNIT_SUFFIX = re.compile(
    rf"(?i:[ _]((?:(?:per|1e[-+]?\d+|{_UNIT_WORD})[ _])*{_UNIT_WORD}))$"
    r"|(?<=[a-z\d])([nukmMG]?Hz|(?i:[kmg]pc|[mg]yr|msun|msol))$"
)
_ONLY_UNIT = re.compile(r"(1 ?/ ?)?(sqrt\(|rt)?[nukm]?hz\)?(\^?[-(\d][-\d./)]*)?", re.IGNORECASE)
_NO_UNIT = re.compile(r"|-+|1|none|n/?a|dimensionless|unitless|adim|linear", re.IGNORECASE)
_POWER_OF_TEN = re.compile(r"1(\.0*)?e[-+]?\d{1,2}|10\^\(?[-+]?\d{1,2}\)?", re.IGNORECASE)
#: What cannot be only a description, because it changes the numbers.
_ARITHMETIC = re.compile(
    r"[\^*×·√%]|sqrt|square|(?<![a-z\d])(db|x ?10|\d+e[-+]?\d|times|percent|inverse|1 ?\+)"
    r"|/ ?(\d|h(?![a-z1]))|(/|rt|per)[ (]*hz|hz ?-\d",
    re.IGNORECASE,
)
#: A remark with these words tells how the values were chosen, and not how they are written.
_OF_SAMPLING = re.compile(
    r"uniform|flat|spac|normal|drawn|\bbin|sampled|prior|slope|\bper\b|interpol|grid|axis|scale|plot|[<>]", re.I
)
_EVERY_COLUMN = r"(all|both|the) (values|columns|quantities)"


class Measure(NamedTuple):
    """What a reader wants of a column. The patterns are regular expressions, which ignore letter case."""

    #: The astropy units in which the numbers are wanted: the first that fits. With none, any unit will do.
    units: tuple[str, ...] = ("",)
    #: The qualifiers that the reader deals with itself, or that change nothing.
    known: str = "(?!)"
    #: The words by which a comment may speak of the column.
    about: str = "(?!)"
    #: Whether other words only describe the column, as a detector's name describes a noise curve.
    free_text: bool = False
    #: What a plain "log" is taken for. None refuses it.
    plain_log: str | None = "log10"
    #: Whether that is a guess, and not a settled convention.
    doubts_log: bool = True


class Conversion(NamedTuple):
    """From a column's numbers to the wanted unit. `unit` is the one that the file states, if any."""

    factor: float = 1.0
    log: str = ""
    unit: str = ""

    def __call__(self, values: Any) -> Any:
        with np.errstate(over="ignore"):
            return self.factor * (np.power(_BASES[self.log], values) if self.log else values)

    def __str__(self) -> str:
        return f"{self.log}({self.unit or 'the value'})" if self.log else self.unit


def _without_log(text: str) -> tuple[str, str]:
    """The text that remains, and the logarithm that it named."""
    if not (found := _LOG.search(text)):
        return text, ""
    before, after = text[: found.start()], text[found.end() :].lstrip(" _")
    if (not before.strip() or text[found.end() :].startswith("(")) and (inner := _BRACKET.match(after)):
        after = (inner[1] or inner[2] or "") + after[inner.end() :]
    return f"{before}{after}".strip(" _"), str(found.lastgroup)


def _factor(text: str, units: Sequence[str]) -> float | None:
    """A slash may stand before the unit, as in `m1/Msun`, or be part of it, as in `rate/Gpc3/yr`."""
    for form in (text[1:].strip(), text) if text.startswith("/") else (text,):
        if _POWER_OF_TEN.fullmatch(form):
            return unit_factor(form, "")
        if re.search("[A-Za-z]", form):
            for unit in units:
                if factor := unit_factor(form, unit):
                    return factor
    return None


def _possible_units(remark: str) -> Iterator[str]:
    """What stands in brackets, or follows "in" or "units", with the longest run of words first."""
    for found in re.finditer(r"(?i)\b(?:in|units? of|units? are|units? ?[:=]) ?(?=(.+))", remark):
        words = found[1].rstrip(".").split()[:5]
        yield from (" ".join(words[:count]) for count in range(len(words), 0, -1))
    yield from (found[1] or found[2] or "" for found in _BRACKET.finditer(remark))


@dataclass(frozen=True)
class Label:
    """A column's name, taken apart.

    Attributes
    ----------
    title : str
        The column name as the file has it.
    name : str
        The same without its logarithm, unit and qualifiers.
    logs : tuple of str
        Each logarithm that it names: "log10", "log2", "ln", or "log" if it gives no base.
    notes : tuple of str
        Its units and qualifiers.
    description : str
        What the header says of this column alone.
    comments : tuple of str
        The clauses of the header's other text.

    Examples
    --------
    >>> label = Label.parse("log10(m1 / Msun) (source frame)")
    >>> label.name, label.logs, label.notes
    ('m1', ('log10',), ('source frame', '/ Msun'))
    """

    title: str
    name: str
    logs: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    description: str = ""
    comments: tuple[str, ...] = ()

    @classmethod
    def parse(cls, title: str, unit: str = "", description: str = "", comments: Sequence[str] = ()) -> "Label":
        """Take apart a column name, and the `unit` that the file's format gives apart from it."""
        name, log = _without_log(_NUMBERING.sub("", without_markup(title[:200])))
        name = re.sub(r"(?i)(^m|mass|type|kstar) ?\(([012])\)", r"\1\2", re.sub(r"/ \(", "/(", name))
        notes = [found[1] or found[2] or "" for found in _BRACKET.finditer(name)]
        name = " ".join(_BRACKET.sub(" ", name).split())
        if _ONLY_UNIT.fullmatch(name):
            name, notes = "", [*notes, name]
        for pattern in (_AFTER_NAME, _UNIT_SUFFIX):
            if (found := pattern.search(name)) and found.start():
                name, notes = name[: found.start()].strip(" _"), [*notes, found[1] or found[2] or found[0]]
        stated = without_markup(unit[:200])
        whole = notes if stated in notes else [*notes, stated]
        parts = [_without_log(part.strip()) for note in whole for part in re.split("[,;]", note)]
        logs = tuple(dict.fromkeys(filter(None, (log, *(own for _, own in parts)))))
        kept = tuple(note for note, _ in parts if not _NO_UNIT.fullmatch(note))
        return cls(title, name, logs, kept, without_markup(description[:500]), tuple(comments))

    def remarks(self, about: str) -> list[str]:
        """What the header says of this column: its description, and the comments with its name or a word `about`."""
        own = f"|{re.escape(self.name)}" * (len(self.name) > 1)
        mention = re.compile(rf"(?<![a-z])({about}|{_EVERY_COLUMN}{own})(?![a-z])", re.IGNORECASE)
        return [self.description] * bool(self.description) + list(filter(mention.search, self.comments))

    def conversion(self, measure: Measure, reading: Reading, *, insist: bool = False, advice: str = "") -> Conversion:
        """How to bring the column's numbers to `measure`. The `reading` takes note of each guess.

        Raises an InputError, which ends with `advice`, if a part of the label is not understood. With `insist`, for a
        column that the user has named, that part is passed over with a warning.
        """
        stated, unknown = self._units(measure)
        if len({round(math.log(factor), 6) for factor in stated.values()}) > 1 or len({*self.logs} - {"log"}) > 1:
            both = " and ".join(stated if len(stated) > 1 else self.logs)
            raise InputError(f"{reading.source}: the column {self.title!r} is said to be in both {both}; remove one")
        if unknown:
            unit = f"a unit like {measure.units[0]}" if any(measure.units) else "a plain number"
            problem = f"{unknown[0]!r}, in the column {self.title!r}, is not understood: it is neither {unit}"
            problem += " nor a known qualifier"
            if not insist:
                raise InputError(f"{reading.source}: {problem}. Convert the values and rename the column{advice}")
            reading.warnings.append(f"{problem}. It is passed over, because the column was asked for by name.")
        unit, factor = next(iter(stated.items()), ("", 1.0))
        found = Conversion(factor, max(self.logs, key=_BASES.__contains__, default=""), unit.lstrip("/ "))
        for remark in self.remarks(measure.about):
            found = self._heeding(remark, found, measure, reading)
        return found._replace(log=self._plain_log(measure, reading)) if found.log == "log" else found

    def _units(self, measure: Measure) -> tuple[dict[str, float], list[str]]:
        """The factor of each note that is a unit, and the parts of the label that are not understood."""

        def rest(text: str) -> str:
            return re.sub(measure.known, " ", text, flags=re.IGNORECASE).strip(" _-")

        stated, unknown = {}, [self.name] * bool(_ARITHMETIC.search(rest(self.name)))
        if not measure.units:
            return {}, unknown + [note for note in self.notes if re.search("(?i)inverse|sqrt|square", note)]
        for note in self.notes:
            if not (left := rest(note)):
                continue
            if factor := _factor(note, measure.units) or _factor(left, measure.units):
                stated[note] = factor
            elif not measure.free_text or (_ARITHMETIC.search(left) and "=" not in left):
                unknown.append(note)
        return stated, unknown

    def _heeding(self, remark: str, found: Conversion, measure: Measure, reading: Reading) -> Conversion:
        """With the logarithm or the unit that a remark gives, where the column's name gives none."""
        new, (plain, log) = found, _without_log(remark)
        bare = log == "log" and not re.search(r"(?i)log(arithm(s|ic)?| of|\(| ?$)", remark)
        if log and not bare and not _OF_SAMPLING.search(remark) and found.log in ("", "log"):
            new = new._replace(log=log) if found.log or not found.unit or remark == self.description else new
        if not found.unit:
            units = ((unit, _factor(unit, measure.units)) for unit in _possible_units(plain))
            unit, factor = next(((unit, factor) for unit, factor in units if factor), ("", 1.0))
            new = new._replace(factor=factor, unit=unit)
        if (new.factor, new.log) != (found.factor, found.log):
            text = f"The header says {remark!r}, so {repr(self.title) if self.title else 'a column'} is read as {new}."
            if remark == self.description:
                reading.assumptions.append(text)
            else:
                reading.warnings.append(f"{text} A unit in the column's own name settles it.")
        return new

    def _plain_log(self, measure: Measure, reading: Reading) -> str:
        settle = "Write log10 or ln in the column's name"
        if measure.plain_log is None:
            raise InputError(f"{reading.source}: the column {self.title!r} is a logarithm of unknown base. {settle}")
        text = f"The logarithm in {self.title!r} is taken to be {measure.plain_log}."
        if measure.doubts_log:
            reading.warnings.append(f"{text} {settle} to settle it.")
        else:
            reading.assumptions.append(text)
        return measure.plain_log
