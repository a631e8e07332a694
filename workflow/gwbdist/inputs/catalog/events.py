"""From the rows of an event list to a sample: one SNR for each confident LVK event."""

import math
import os
import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from gwbdist.errors import InputError
from gwbdist.inputs.catalog import names
from gwbdist.inputs.catalog.formats import Entry, Listing, parse_listing, table_listing
from gwbdist.inputs.catalog.names import Standing
from gwbdist.inputs.reading import Reading
from gwbdist.inputs.tables import MAX_TABLE_BYTES
from gwbdist.inputs.text import read_file

O3_END_GPS = 1269363618
O3_END_DATE = 200327
#: Catalogues differ on an event's time by a fraction of a second.
_SAME_EVENT_SECONDS = 1.0


@dataclass(frozen=True, eq=False)
class EventList:
    """Confident events, in order of name. Each row of the file is either here or counted in `dropped`, by reason.

    `complete_above` is the SNR below which the list leaves events out, if it says so. `notes` are for the user.
    """

    source: str
    names: tuple[str, ...]
    snr: NDArray[np.float64]
    dropped: dict[str, int] = field(default_factory=dict)
    complete_above: float | None = None
    notes: tuple[str, ...] = ()
    reading: Reading | None = None

    def __len__(self) -> int:
        return len(self.names)

    def above(self, threshold: float) -> NDArray[np.float64]:
        """The SNRs at or above `threshold`, in rising order."""
        if not 0 < threshold < math.inf:
            raise InputError(f"The SNR threshold must be finite and positive, not {threshold:g}")
        if self.complete_above is not None and threshold < self.complete_above:
            raise InputError(
                f"{self.source} is complete only for SNR >= {self.complete_above:g}, so a threshold of {threshold:g} "
                "would miss events. Fetch the full list with `./reproduce --config source=download`, or name a saved "
                "one in the config key `events.file`."
            )
        return np.sort(self.snr[self.snr >= threshold])


def read_events(
    path: str | Path, *, through_o3: bool = False, table: str | None = None, key: str = "events.table"
) -> EventList:
    """The confident LVK events in a file, a DataFrame or an astropy Table, each in its latest version.

    With `through_o3`, only those of O1 to O3. `table` chooses among several tables, and messages call it `key`.
    """
    if isinstance(path, str | os.PathLike):
        return _events(parse_listing(read_file(path, MAX_TABLE_BYTES), str(path), table, key), str(path), through_o3)
    return _events(table_listing(path), f"the {type(path).__name__}", through_o3)


def parse_events(data: bytes, source: str, *, through_o3: bool = False) -> EventList:
    """As `read_events`, for the content of a file that messages call `source`."""
    return _events(parse_listing(data, source), source, through_o3)


def _events(listing: Listing, source: str, through_o3: bool) -> EventList:
    notes = list(listing.notes)
    if all(entry.catalogue is None for entry in listing.entries):
        notes.append("The list has no catalogue column, so its events were taken to be confident.")

    dropped: Counter[str] = Counter()
    kept, hidden, unmeasured = [], [], []
    for versions in _by_event(listing.entries):
        entry = _choose(versions, dropped, notes, source)
        if entry is None:
            if all(_standing(other) is Standing.NOT_LVK and (other.version or 1) > 1 for other in versions):
                hidden.append(versions[0].name)
            elif all(_standing(other) is Standing.CONFIDENT and other.snr is None for other in versions):
                unmeasured.append(versions[0].name)
        elif through_o3 and not _through_o3(entry, source):
            dropped["after O3"] += 1
        else:
            kept.append(entry)
    if unmeasured:
        notes.append(f"Left out for want of an SNR: {', '.join(unmeasured[:10])}{', ...' * (len(unmeasured) > 10)}.")
    if hidden:
        notes.append(
            f"{len(hidden)} event(s), such as {hidden[0]}, appear only in a later version from a non-LVK catalogue. "
            "Their LVK versions may be missing from this sample: use the GWTC list, or one with all versions."
        )
    if not kept:
        reasons = ", ".join(f"{reason}: {count}" for reason, count in sorted(dropped.items()))
        raise InputError(f"{source}: no confident LVK event is left; the rows were dropped as {reasons}")
    kept.sort(key=lambda entry: entry.name)
    reading = listing.reading or Reading(source)
    for reason, count in sorted(dropped.items()):
        reading.drop(reason, count)
    reading.assumptions += notes
    reading.report()
    return EventList(
        source,
        tuple(entry.name for entry in kept),
        np.array([entry.snr for entry in kept], dtype=float),
        dict(sorted(dropped.items())),
        listing.complete_above,
        tuple(notes),
        reading,
    )


def _standing(entry: Entry) -> Standing:
    if entry.catalogue is not None:
        return names.standing(entry.catalogue)
    # Candidates that were never called detections have a date for a name, without the GW.
    return Standing.MARGINAL if re.fullmatch(r"\d{6}(_\d{6}|\.\d)?", entry.name) else Standing.CONFIDENT


def _by_event(entries: list[Entry]) -> list[list[Entry]]:
    """The entries of each event: those with the same name, or with the same date and GPS time."""
    same_as: dict[str, str] = {}
    timed = sorted((entry.gps, names.identity(entry.name)) for entry in entries if entry.gps is not None)
    for (earlier_time, earlier), (time, name) in zip(timed, timed[1:], strict=False):
        if time - earlier_time < _SAME_EVENT_SECONDS and names.date(name) == (names.date(earlier) or -1):
            same_as[name] = same_as.get(earlier, earlier)
    groups = defaultdict(list)
    for entry in entries:
        name = names.identity(entry.name)
        groups[same_as.get(name, name)].append(entry)
    return list(groups.values())


def _choose(versions: list[Entry], dropped: Counter[str], notes: list[str], source: str) -> Entry | None:
    """The entry that stands for an event, if any. The others are counted in `dropped`."""
    # A later GWTC release can demote an event; no other catalogue has a say.
    demoted_in = max(
        (names.release(entry.catalogue or "") for entry in versions if _standing(entry) is Standing.MARGINAL),
        default=(0, 0),
    )
    usable, without_snr = [], []
    for entry in versions:
        if (standing := _standing(entry)) is not Standing.CONFIDENT:
            dropped[standing.value] += 1
        elif (0, 0) < names.release(entry.catalogue or "") < demoted_in:
            dropped["old version"] += 1
        elif entry.snr is None:
            dropped["no SNR"] += 1
            without_snr.append(entry)
        else:
            usable.append(entry)
    if not usable:
        return None

    chosen = max(usable, key=lambda entry: entry.version or 0)
    for entry in usable:
        if entry is chosen:
            continue
        if entry.version is not None and entry.version != chosen.version:
            dropped["old version"] += 1
        elif entry.snr == chosen.snr:
            dropped["repeated row"] += 1
        else:
            raise InputError(
                f"{source}: conflicting SNRs for {chosen.name}: {chosen.snr} ({chosen.where}) and {entry.snr} "
                f"({entry.where}), and no version number says which is newer. Remove one."
            )
    if any((entry.version or 0) > (chosen.version or 0) for entry in without_snr):
        notes.append(f"The latest version of {chosen.name} has no SNR; version {chosen.version} was used.")
    return chosen


def _through_o3(entry: Entry, source: str) -> bool:
    if entry.gps is not None:
        return entry.gps <= O3_END_GPS
    if (date := names.date(entry.name)) is not None:
        return date <= O3_END_DATE
    raise InputError(f"{source}, {entry.where}: needs a GPS time or a dated name, to tell whether it is from O1 to O3")
