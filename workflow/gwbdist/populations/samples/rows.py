"""Which rows of a population-synthesis table are mergers."""

import numpy as np

from gwbdist.arrays import Array
from gwbdist.errors import InputError
from gwbdist.inputs.labels import Measure
from gwbdist.inputs.sheet import Columns
from gwbdist.populations.samples.fates import BLACK_HOLE, NEUTRON_STAR, WHITE_DWARF
from gwbdist.populations.samples.redshifts import DISTANCES
from gwbdist.populations.samples.titles import Titles

_TITLES = {
    "unbound": "unbound|disrupted|isdisrupted",
    "binary": "binnum|binaryindex|binaryid|systemid|sysid|seed|id",
    "time": "tphys|bworldtime|time|age|t",
    "type 1": "kstar1|stellartype1|s1state|s1statef|remnanttype1",
    "type 2": "kstar2|stellartype2|s2state|s2statef|remnanttype0|remnanttype2",
    "event": "evoltype",
    "state": "binstate",
    "separation": "sep|semimajor",
    "delay": "(t|time|tau)(to|until)?(merg[a-z]*|gw|coal[a-z]*|insp[a-z]*|del|delay|peters)"
    "|(gw|merg[a-z]*|coal[a-z]*|insp[a-z]*|delay)(time|timescale)",
}
#: COMPAS's and SEVN's times to merge, which are in Myr.
_IN_MYR = ("Coalescence_Time", "GWtime")
_DELAY = Measure(("Gyr",), about="times?|delays?|units?")
#: COSMIC's `evol_type`, and its `bin_state`.
_CONTACT, _COALESCENCE, _END_OF_RUN, _DISRUPTION = (3, 5), 6, 10, 11
_BOUND, _APART = 0, 2
_KEEP_ALL = "`rows: all` keeps every row."


def choose_row_columns(titles: Titles, has_redshift: bool) -> dict[str, int]:
    """The columns that tell mergers from other rows. With a redshift of merger, only flags can gainsay a row."""
    found = {name: matches[0] for name, pattern in _TITLES.items() if (matches := _in_order(titles, pattern))}
    if (flag := titles.find("merges")) is not None:
        found["merges"] = flag
    unused = set(found) - {"merges", "unbound"} if has_redshift and not {"event", "state"} & set(found) else set()
    if not {"binary", "time"} <= set(found):
        unused |= {"binary", "time"}
    if not {"type 1", "type 2"} <= set(found):
        unused |= {"type 1", "type 2", "separation"}
    if "merges" in found or has_redshift:
        unused.add("delay")
    return {name: index for name, index in found.items() if name not in unused}


def _in_order(titles: Titles, pattern: str) -> list[int]:
    """The matches, with those of a pattern's earlier alternatives first."""
    return (
        titles.matching(pattern) if "(" in pattern else [k for one in pattern.split("|") for k in titles.matching(one)]
    )


def _by_flag(table: Columns, name: str, unwanted: float, named: bool) -> Columns:
    if name not in table:
        return table
    title, is_flag = table.reading.used[name], np.isin(table[name], (0, 1))
    if named or np.isin(table[name][np.isfinite(table[name])], (0, 1)).all() and is_flag.any():
        table.require(name, is_flag, "0 or 1, or true or false")
        return table.without(table[name] == unwanted, f"not mergers ({title} is {unwanted:g})")
    table.reading.warnings.append(
        f"{title!r} holds more than 0 and 1, so it selects no rows. Set `columns.merges`, or `rows: all`."
    )
    return table


def _remnants(table: Columns) -> Array:
    """The rows in which both stars are white dwarfs, neutron stars or black holes."""
    if "type 1" not in table:
        return np.ones(len(table), bool)
    low, high = np.minimum(table["type 1"], table["type 2"]), np.maximum(table["type 1"], table["type 2"])
    if np.isnan(low).any():
        table.reading.warnings.append(f"The stellar types are not all known, so they select no rows. {_KEEP_ALL}")
        return np.ones(len(table), bool)
    return (low >= WHITE_DWARF) & (high <= BLACK_HOLE)


def _histories(table: Columns) -> tuple[Array, Array] | None:
    """The rows in order of binary and time, and the number of each one's binary. None if they are no time steps."""
    if "binary" not in table or not np.isfinite(table["binary"] + table["time"]).all():
        return None
    order = np.argsort(table["binary"], kind="stable")
    same, time = np.diff(table["binary"][order]) == 0, table["time"][order]
    if not (same & (np.diff(time) != 0)).any():
        return None
    starts = np.append(True, ~same)
    # Runs that were joined end to end use the same numbers again, from time 0.
    from_zero = time[starts][np.cumsum(starts) - 1] == 0
    binary = np.cumsum(starts | np.append(False, (time[1:] == 0) & (time[:-1] > 0)) & from_zero) - 1
    if "type 1" not in table and ((np.diff(binary) == 0) & (np.diff(time) < 0)).any():
        return None
    return order[np.lexsort((time, binary))], binary


def _by_evolution(table: Columns, masses: list[str]) -> Columns:
    """One row for each binary that merges: the last in which both of its remnants exist."""
    remnants, placed = _remnants(table), not {"z", *DISTANCES}.isdisjoint(table.values)
    # A binary that was drawn several times, to merge at several redshifts, has several rows too.
    steps = None if placed and remnants.all() else _histories(table)
    if steps is None and not {"type 1", "event", "state"} & table.values.keys():
        return table
    order, binary = steps or (np.arange(len(table)),) * 2
    position, count = np.arange(len(table)), binary[-1] + 1

    def column(name: str) -> Array:
        return table[name][order] if name in table else np.full(len(table), np.nan)

    def anywhere(rows: Array) -> Array:
        return np.bincount(binary, rows, count) > 0

    usable = remnants[order]
    if steps:
        usable &= np.all([column(name) > 0 for name in masses], axis=0)
    chosen = np.full(count, -1)
    np.maximum.at(chosen, binary[usable], position[usable])
    last = np.append(np.flatnonzero(np.diff(binary)), len(table) - 1)
    event, state = column("event"), column("state")
    apart = anywhere((event == _DISRUPTION) | (state == _APART)) | (column("separation")[chosen] < 0)
    if "separation" in table:  # SEVN leaves it empty
        apart |= np.isnan(column("separation")[chosen])
    # A table with one row for each binary often holds its birth, when it is bound whatever its fate.
    survives = (chosen == last) & ((event[last] == _END_OF_RUN) | (state[last] == _BOUND) & bool(steps))
    fate = np.select([chosen < 0, apart, survives], [1, 2, 3], 0)
    reasons = np.empty(len(table), int)
    reasons[order] = np.where(fate[binary] > 0, fate[binary], 4 * (position != chosen[binary]))
    unknown = (fate == 0) & (chosen == last) & ~np.isin(event[last], (*_CONTACT, _COALESCENCE))
    if unknown.any() and not (placed or "merges" in table or "delay" in table):
        table.reading.warnings.append(
            f"{'The rows are time steps, and the last of each binary is used. ' if steps else ''}The table does not "
            f"show whether {unknown.sum():,} of the binaries merge; they are counted. Name a flag in `columns.merges`. "
            f"{_KEEP_ALL}"
        )
    names = (
        "not two compact remnants",
        "disrupted",
        "not merged when the run ends",
        "other time steps of a binary",
    )
    for code, reason in enumerate(names, 1):
        table, reasons = table.without(reasons == code, reason), reasons[reasons != code]
    if "type 1" in table and (dwarfs := (np.minimum(table["type 1"], table["type 2"]) < NEUTRON_STAR).sum()):
        table.reading.warnings.append(
            f"{dwarfs:,} of the binaries hold a white dwarf. They chirp here as point masses do, though they touch "
            "below 0.1 Hz: remove them for higher frequencies, or set `rows: all`."
        )
    return table


def _by_delay(table: Columns, age: float) -> Columns:
    if "delay" not in table:
        return table
    reading = table.reading
    title = reading.used["delay"]
    delay = table.converted("delay", _DELAY, advice=f". {_KEEP_ALL[:-1]}")
    if "delay" not in reading.units and title in _IN_MYR:
        delay, reading.units["delay"] = delay / 1e3, "Myr"
        if "time" in table and reading.used["time"] == "BWorldtime":  # SEVN's GWtime counts from this row on
            delay = delay + table["time"] / 1e3
    if "delay" in reading.units:
        return table.without(~(delay <= age), f"not mergers ({title} exceeds the age of the Universe)")
    if (delay > age).any():
        reading.warnings.append(
            f"{title!r} has no known unit, so rows that take longer than the age of the Universe to merge are counted "
            "too. Give a unit in its title, as in [Myr], or a flag in `columns.merges`, or set `rows: all`."
        )
    return table


def mergers(table: Columns, titles: Titles, masses: list[str], age: float) -> Columns:
    """The rows that are mergers. `masses` names the columns of masses, and `age` is the Universe's, in Gyr."""
    table = _by_delay(_by_evolution(table, masses), age)
    table = _by_flag(_by_flag(table, "merges", 0, "merges" in titles.named), "unbound", 1, False)
    if not len(table):
        reasons = "; ".join(f"{reason}: {count:,}" for reason, count in table.reading.dropped.items())
        raise InputError(f"{table.source}: no row is a merger ({reasons}). {_KEEP_ALL}")
    return table
