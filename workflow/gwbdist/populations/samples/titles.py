"""What a column's title says that it holds. Patterns match a title as `column_key` gives it."""

import re
from collections.abc import Collection
from typing import NamedTuple

from gwbdist.arrays import Array
from gwbdist.config.samples import SampleColumns
from gwbdist.errors import InputError
from gwbdist.inputs.cells import quoted
from gwbdist.inputs.labels import Label, Measure
from gwbdist.inputs.layout import column_key, name_key
from gwbdist.inputs.sheet import Columns, Sheet
from gwbdist.inputs.tables import COMPLETE

SOURCE, DETECTOR, PLAIN = "source", "detector", ""
MASS_TITLES = {
    **{
        f"m{n}": (
            rf"m{n}|mass{n}|{word}mass|s{n}mass",
            rf"m(ass)?(bh{n}|{n}bh|{word}|rem{n})|bh{n}mass|bhmass{n}{other}",
        )
        # SEVN and CMC number the two stars from 0.
        for n, word, other in ((1, "primary", ""), (2, "secondary", "|m0|mass0"))
    },
    "chirp_mass": ("chirpmass|mchirp", "mc|mch"),
    "total_mass": ("totalmass|mtotal|mtot|masstotal",),
}
#: For each quantity, the usual titles and then any that count only in their absence.
TITLES = {
    "mass_ratio": ("massratio", "q|mrat"),
    "eta": ("symmetricmassratio|symmassratio", "eta"),
    "z": (
        "z|redshift|zmerg|zmerge|zmerger|mergerredshift",
        "z(m|mrg|mer|coal|coalescence|event|red|cos|true|src|source)|(merge|merger)z"
        "|redshift(z|m|merg|merge|merger|atmerger|ofmerger|true)|(source|true|cosmological|event)redshift",
    ),
    "distance": ("(luminositydistance|lumdist|lumdistance|dlum|ldist|dl)([kmg]?pc)?", "(distance|dist)([kmg]?pc)?"),
    "comoving_distance": ("(comovingdistance|dcom|dcomoving)([kmg]?pc)?",),
    "weight": ("weight|weights|w|mixtureweight",),
    "merges": ("merges?(in|within)?hubble(time)?(flag)?", "merges|merged|merging|ismerger|ismerging|willmerge"),
}
_FRAMES = {SOURCE: "source|src|rest", DETECTOR: "detector|det|redshifted|observed|observer|obs"}
#: The words that name a frame.
FRAME_WORDS = rf"(?<![a-z])({'|'.join(_FRAMES.values())})([-_ ]?frame)?(?![a-z])"
_FRAME_LETTERS = {SOURCE: "s", DETECTOR: "d|z"}
_MASS_UNIT = re.compile(r"(in)?(msun|msol|solmass)$")


class MassTitle(NamedTuple):
    """`rank` is 0 for the usual titles."""

    quantity: str
    frame: str
    rank: int


def stated_frame(title: str) -> str:
    """The frame that any title names, in brackets or not."""
    if (known := mass_title(name_key(title))) and known.frame:
        return known.frame
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title).lower()
    return next((f for f, mark in _FRAMES.items() if re.search(rf"(?<![a-z])({mark})(frame)?(?![a-z])", words)), PLAIN)


def _mass_patterns() -> list[tuple[re.Pattern[str], MassTitle]]:
    forms = {PLAIN: "(?:{})"} | {
        frame: f"(?:{{0}})(?:(?:{mark})(?:frame)?|{_FRAME_LETTERS[frame]})|(?:{mark})(?:frame)?(?:{{0}})"
        for frame, mark in _FRAMES.items()
    }
    return [
        (re.compile(form.format(base)), MassTitle(quantity, frame, rank))
        for frame, form in forms.items()
        for quantity, bases in MASS_TITLES.items()
        for rank, base in enumerate(bases)
    ]


_MASS_PATTERNS = _mass_patterns()
_ANY_MASS = re.compile("|".join(pattern.pattern for pattern, _ in _MASS_PATTERNS))
_PATTERNS = {name: re.compile("|".join(ranks)) for name, ranks in TITLES.items()}


def mass_title(key: str) -> MassTitle | None:
    if not _ANY_MASS.fullmatch(bare := _MASS_UNIT.sub("", key)):
        return None
    found = next(title for pattern, title in _MASS_PATTERNS if pattern.fullmatch(bare))
    return found._replace(rank=found.rank + (bare != key))


def header_score(keys: list[str], columns: SampleColumns) -> int:
    """How many quantities a header has, plus `COMPLETE` if they give two masses."""
    present = {name for name, title in columns if title and column_key(title) in keys}
    for key in set(keys):
        if key[:1].isalpha():
            mass = mass_title(key)
            present |= {mass.quantity} if mass else {name for name, known in _PATTERNS.items() if known.fullmatch(key)}
    masses, ratios = present & MASS_TITLES.keys(), present & {"mass_ratio", "eta"}
    return len(present) + COMPLETE * (len(masses) + bool(ratios) > 1)


class Titles:
    """The columns of one table, by the quantity that the user's `columns` or their own titles give them."""

    def __init__(self, sheet: Sheet, columns: SampleColumns) -> None:
        self.sheet, self.barred = sheet, {name for name, title in columns if title is False}
        self.keys = [name_key(title) for title in sheet.titles]
        self.named: dict[str, int] = {}
        for name, title in columns:
            if title:
                if not (found := sheet.find(title)):
                    raise sheet.missing(f"{title}, which `columns.{name}` asks for")
                self.named[name] = self.only(found, name)
        if len(set(self.named.values())) < len(self.named):
            raise InputError(f"{sheet.source}: two keys of `columns` would be read from the same column")

    def __getitem__(self, index: int) -> str:
        """A column's title, for a message."""
        return quoted(self.sheet.titles[index])

    def only(self, found: list[int], name: str) -> int:
        found = [index for index in found if not Label.parse(self.sheet.titles[index]).logs] or found
        if len(found) > 1:
            raise InputError(
                f"{self.sheet.source}: the columns {self[found[0]]} and {self[found[1]]} could each be {name}; "
                f"name one in `columns.{name}`, or rename the other"
            )
        return found[0]

    def matching(self, pattern: str, without: Collection[int] = ()) -> list[int]:
        """The columns that match, among those that the user has not named."""
        taken = {*self.named.values(), *without}
        return [k for k, key in enumerate(self.keys) if k not in taken and re.fullmatch(pattern, key)]

    def candidates(self, name: str, without: Collection[int] = ()) -> list[int]:
        if name in self.named or name in self.barred:
            return [self.named[name]] if name in self.named else []
        return next(filter(None, (self.matching(pattern, without) for pattern in TITLES[name])), [])

    def converted(self, table: Columns, name: str, measure: Measure) -> Array:
        """A column in the unit of `measure`. To name it in `columns` overrules a qualifier that is not understood."""
        advice = f", or name it in `columns.{name}` to take it as it is" * (name in SampleColumns.model_fields)
        return table.converted(name, measure, insist=name in self.named, advice=advice)

    def find(self, name: str) -> int | None:
        return self.only(found, name) if (found := self.candidates(name)) else None
