"""Two source-frame masses from whichever masses and ratios a table has, in whichever frame."""

import re
from dataclasses import dataclass, field

import numpy as np

from gwbdist.arrays import Array
from gwbdist.errors import InputError
from gwbdist.inputs.labels import Measure
from gwbdist.inputs.sheet import Columns
from gwbdist.populations.samples.titles import (
    DETECTOR,
    FRAME_WORDS,
    MASS_TITLES,
    PLAIN,
    SOURCE,
    Titles,
    mass_title,
    stated_frame,
)

_PAIR = ("m1", "m2")
#: The two masses of another frame, which lend their ratio.
_LENDERS = ("m1 for the ratio", "m2 for the ratio")
_TWIN = "source-frame mass, to compare"
#: How far rounding may lift η above 1/4.
_ROUNDING = 1e-3
_OF_MASSES = "mass(es)?(?![-_ ]ratio)"
_MASS = Measure(
    ("solMass",),
    rf"{FRAME_WORDS}|\b(primary|secondary|bh|ns|remnant|true|median|(at )?merger)\b",
    f"{_OF_MASSES}|units?",
)
_RATIO = Measure(known=r"(m(ass)?_?2 ?)?/ ?m(ass)?_?1|(q ?)?(<=?|≤) ?1|^q ?=")


@dataclass
class MassColumns:
    """The positions of the columns to load, by name, and the frame that the title of each mass among them states."""

    positions: dict[str, int]
    frames: dict[str, str] = field(default_factory=dict)
    #: Whether a column without a frame stands beside one of the same mass in the detector's frame.
    beside_detector: bool = False


class _Pools:
    """The table's mass columns, by the frame in their titles."""

    def __init__(self, titles: Titles) -> None:
        self.titles, sheet = titles, titles.sheet
        self.found: dict[tuple[str, str], list[tuple[int, int]]] = {}
        for index, key in enumerate(titles.keys):
            if (title := mass_title(key)) and index not in titles.named.values():
                frame = stated_frame(sheet.titles[index])
                self.found.setdefault((frame, title.quantity), []).append((title.rank, index))

    def get(self, frame: str, quantity: str) -> int:
        ranked = self.found[frame, quantity]
        return self.titles.only([index for rank, index in ranked if rank == min(ranked)[0]], quantity)

    def has(self, frame: str, *quantities: str) -> bool:
        return all((frame, quantity) in self.found for quantity in quantities)

    def partner(self, quantity: str, frames: list[str]) -> dict[str, int]:
        """The other body's mass, in the first of these frames that has it."""
        other = {"m1": "m2", "m2": "m1"}.get(quantity, "")
        return next(({other: self.get(frame, other)} for frame in frames if self.has(frame, other)), {})

    def completion(self, quantity: str, frame: str) -> dict[str, int]:
        """What gives both masses together with this one, without a mass of another frame standing in for either."""
        ratios = [name for name in ("mass_ratio", "eta") if self.titles.candidates(name)]
        for name in ratios:
            if name in self.titles.named:
                return {name: self.titles.named[name]}
        if partner := self.partner(quantity, [frame]):
            return partner
        for other in (frame, SOURCE, PLAIN, DETECTOR):
            if self.has(other, *_PAIR):
                return {name: self.get(other, mass) for name, mass in zip(_LENDERS, _PAIR, strict=True)}
        if ratios:
            return {ratios[0]: self.titles.only(self.titles.candidates(ratios[0]), ratios[0])}
        if quantity != "total_mass" and self.has(frame, "total_mass"):
            return {"total_mass": self.get(frame, "total_mass")}
        return {}


def _positions(pools: _Pools, frames: list[str]) -> dict[str, int]:
    titles = pools.titles
    named = {name: index for name, index in titles.named.items() if name in MASS_TITLES}
    if len(named) > 1:
        if len(named) > 2 or (named.keys() != {*_PAIR} and "total_mass" not in named):
            raise InputError("columns: name m1 and m2, or one mass with `total_mass`, `mass_ratio` or `eta`")
        return named
    for quantity, index in named.items():
        own = stated_frame(titles.sheet.titles[index])
        loose = pools.partner(quantity, [own, *frames])
        # Under a title of the user's own, a mass is no sibling of the table's usual ones.
        foreign = not (own or mass_title(titles.keys[index]) or titles.named.keys() & {"mass_ratio", "eta"})
        rest = (foreign and loose) or pools.completion(quantity, own) or loose
        return named | rest if rest else {}
    for frame in frames:
        order = _PAIR if pools.has(frame, *_PAIR) else ("m1", "chirp_mass", "total_mass", "m2")
        for quantity in order:
            if pools.has(frame, quantity) and (rest := pools.completion(quantity, frame)):
                return {quantity: pools.get(frame, quantity)} | rest
    apart = pools.partner("m2", frames) | pools.partner("m1", frames)
    return apart if len(apart) == 2 else {}


def choose_masses(titles: Titles, frame: str | None) -> MassColumns:
    """Without `frame`, titles in the source frame come first, and those in the detector's last."""
    pools, sheet, every = _Pools(titles), titles.sheet, [SOURCE, PLAIN, DETECTOR]
    if not (positions := _positions(pools, [frame, PLAIN] if frame else every)):
        if frame and (others := _positions(pools, every)):
            raise InputError(
                f"{sheet.source}: `frame` is {frame}, but the titles of the masses, "
                f"{' and '.join(titles[index] for index in list(others.values())[:2])}, say otherwise. "
                "Leave `frame` out, or name the columns in `columns` to overrule their titles"
            )
        present = {quantity for _, quantity in pools.found} | titles.named.keys()
        for name, index in titles.named.items():
            if name in _PAIR and (own := mass_title(titles.keys[index])) and own.quantity in {*_PAIR} - present:
                raise InputError(
                    f"{sheet.source}: m1 and m2 would be read from the same column; name both in `columns`"
                )
        lacking = "m2" if "m1" in present else "mass_ratio" if present & {"chirp_mass", "total_mass"} else "m1"
        raise sheet.missing(
            lacking, f"Name it in `columns.{lacking}`. Two masses are needed, or one with a mass ratio or eta"
        )
    frames = {name: stated_frame(sheet.titles[index]) for name, index in positions.items() if name in MASS_TITLES}
    plain = [name for name, own in frames.items() if not own]
    twins = [name for name in plain if pools.has(SOURCE, name) and mass_title(titles.keys[positions[name]])]
    if twins and not frame:
        positions[_TWIN] = pools.get(SOURCE, twins[0])
        frames = {twins[0]: PLAIN} | frames
    return MassColumns(positions, frames, any(pools.has(DETECTOR, name) for name in plain))


def _in_suns(table: Columns, name: str, titles: Titles) -> Array:
    table.require(name, np.isfinite(table[name]), "finite")
    mass = titles.converted(table, name, _MASS)
    table.require(name, mass > 0, "positive")
    table.reading.units.setdefault(name, "Msun (assumed)")
    return mass


def _ratio_from_eta(table: Columns, eta: Array) -> Array:
    if not (valid := (eta > 0) & (eta <= 0.25 + _ROUNDING)).all():
        first = int(np.argmin(valid))
        raise table.error(first, f"the symmetric mass ratio is {eta[first]:g}, but must be above 0 and at most 0.25")
    root = np.sqrt(np.maximum(1 - 4 * eta, 0))
    return 4 * np.minimum(eta, 0.25) / (1 + root) ** 2


def _pair(table: Columns, masses: dict[str, Array], titles: Titles) -> tuple[Array, Array]:
    """m1 and m2, from two masses of any kind, or from one and the table's ratio."""
    if masses.keys() == {*_PAIR}:
        return masses["m1"], masses["m2"]
    if len(masses) == 2 and "chirp_mass" not in masses:
        one = masses["m1" if "m1" in masses else "m2"]
        return one, masses["total_mass"] - one
    if len(masses) == 2:
        q = _ratio_from_eta(table, (masses["chirp_mass"] / masses["total_mass"]) ** (5 / 3))
    elif "eta" in table:
        q = _ratio_from_eta(table, titles.converted(table, "eta", Measure()))
    elif "mass_ratio" in table:
        q = table.values["mass_ratio"] = titles.converted(table, "mass_ratio", _RATIO)
        table.require("mass_ratio", (q > 0) & (q < np.inf), "finite and positive")
        if masses.keys() & {*_PAIR} and q.min() >= 1 and q.max() > 1 and "mass_ratio" not in titles.named:
            table.reading.warnings.append(
                f"{table.reading.used['mass_ratio']!r} is never below 1, so it is taken to be m1/m2. "
                "If it is m2/m1, name it in `columns.mass_ratio`."
            )
            q = 1 / q
    else:
        q = _in_suns(table, _LENDERS[1], titles) / _in_suns(table, _LENDERS[0], titles)
    name, mass = next(iter(masses.items()))
    m1 = mass * {"m1": 1.0, "m2": 1 / q, "total_mass": 1 / (1 + q), "chirp_mass": (1 + q) ** 0.2 / q**0.6}[name]
    return m1, m1 * q


def _plain_frame(table: Columns, chosen: MassColumns, distance: str | None, has_z: bool) -> tuple[str, str, bool]:
    """The frame of masses whose titles state none, the reason, and whether it is in doubt."""
    if _TWIN in table:
        twin = table.reading.used[_TWIN]
        if np.allclose(table[_TWIN], table[next(iter(chosen.frames))], rtol=1e-4, equal_nan=True):
            return SOURCE, f"they equal {twin!r}", False
        return DETECTOR, f"they differ from {twin!r}", False
    remarks = [text for name in chosen.frames for text in table.labels[name].remarks(_OF_MASSES)]
    said = {stated_frame(text): text for text in remarks if re.search("frame|redshifted", text, re.IGNORECASE)}
    if said.keys() - {PLAIN} and not any(chosen.frames.values()):
        frame = DETECTOR if DETECTOR in said else SOURCE
        unclear = len(said) > 1 or re.search(r"\b(not|non|un|convert|divide|multiply)", said[frame], re.IGNORECASE)
        return SOURCE if unclear else frame, f"the header says {said[frame]!r}", bool(unclear)
    if chosen.beside_detector:
        return SOURCE, "the table has others for the detector's frame", False
    if any(chosen.frames.values()):
        return SOURCE, "their title states no frame, though the other mass's does", True
    components = bool(chosen.frames.keys() & {*_PAIR})
    if distance and not components:
        return DETECTOR, f"that is bilby's convention beside a luminosity distance ({distance})", False
    if distance:
        return SOURCE, f"their titles state no frame, though beside {distance} bilby would mean the detector's", True
    return SOURCE, "their titles state no frame", has_z and not components


def source_masses(
    table: Columns, chosen: MassColumns, titles: Titles, frame: str | None, z: Array | None, distance: str | None
) -> tuple[Array, Array, str]:
    """m1 and m2 in M☉, and why their frame is in doubt, if it is. `distance` is the title of a luminosity distance."""
    reading, doubt = table.reading, ""
    frames = {name: frame or own for name, own in chosen.frames.items()}
    reason = "`frame` says so" if frame else "their titles say so"
    if frame and any(own not in (PLAIN, frame) for own in chosen.frames.values()):
        reading.warnings.append(f"The titles of the masses name another frame, but `frame` says {frame}, which holds.")
    if PLAIN in frames.values():
        guess, reason, doubted = _plain_frame(table, chosen, distance, z is not None)
        frames, doubt = {name: own or guess for name, own in frames.items()}, reason * doubted
        reading.assumptions.append(f"The masses are in the {guess} frame, because {reason}; `frame` settles it.")
    masses = {name: _in_suns(table, name, titles) for name in chosen.positions if name in frames}
    converted = [name for name in masses if frames[name] == DETECTOR]
    if converted and z is None:
        raise InputError(
            f"{table.source}: {reading.used[converted[0]]!r} is in the detector's frame, because {reason}, and cannot "
            "be converted without a redshift or a distance. Name one in `columns.z` or `columns.distance`, or "
            "name the masses in `columns` and set `frame: source`"
        )
    if z is not None:
        masses |= {name: masses[name] / (1 + z) for name in converted}
    which = "" if len(converted) == len(masses) else f" for {' and '.join(converted)}, the rest source"
    reading.frame = f"detector{which}; divided by 1+z" if converted else SOURCE
    return *_pair(table, masses, titles), doubt
