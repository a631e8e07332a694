"""The rows of an event list, from any of the forms in which GWOSC gives it and people save it."""

import math
import re
from dataclasses import dataclass
from typing import Any

from gwbdist.errors import InputError
from gwbdist.inputs.array_files import json_tables
from gwbdist.inputs.catalog.names import split_version
from gwbdist.inputs.catalog.snr_columns import MAX_SNR as MAX_SNR
from gwbdist.inputs.catalog.snr_columns import MISSING, detector_columns, detector_of, network_snr, shown
from gwbdist.inputs.containers import Content, is_binary
from gwbdist.inputs.labels import Conversion, Label, Measure
from gwbdist.inputs.layout import Row, column_key, find_header, trimmed
from gwbdist.inputs.numerals import tidy
from gwbdist.inputs.reading import Reading
from gwbdist.inputs.tables import MAX_TABLE_BYTES, Table, as_cells, open_table, quoted
from gwbdist.inputs.text import load_json as load_json

#: The titles of each column, as `column_key` gives them, best first.
_TITLES = {
    "snr": (
        "networkmatchedfiltersnr",
        "networksnr",
        "snrnetwork",
        "netsnr",
        "snrnet",
        "matchedfiltersnr",
        "snr",
        "signaltonoiseratio",
        "rho",
    ),
    "name": ("commonname", "name", "eventname", "event"),
    "id": ("shortname", "id", "eventid"),
    "version": ("version",),
    "catalogue": ("catalogshortname", "catalog", "catalogue", "release", "catalogname"),
    "gps": ("gps", "gpstime"),
}
_SNR = Measure(
    known=r"net(work)?|matched[-_ ]?filter|median|best|total|snr|rho"
    r"|\b(mf|[hlvkg]1?|e[123]|lho|llo|hanford|livingston|virgo|kagra|geo)\b",
    about="snrs?",
)
_SUMMARY_ROWS = {"total", "totals", "grandtotal", "sum", "mean", "average", "median", "count"}
_COMPLETE = re.compile(r"complete for snr\s*(?:>=|≥)\s*(\d+(?:\.\d+)?)", re.IGNORECASE)
_ASK_FOR_SNRS = "GWOSC's v2 API gives them only if the URL has include-default-parameters=true"


@dataclass(frozen=True)
class Entry:
    """One version of one event. None stands for a value, or a whole column, that the list lacks."""

    where: str
    name: str
    snr: float | None
    version: int | None
    catalogue: str | None
    gps: float | None


@dataclass(frozen=True)
class Listing:
    entries: list[Entry]
    complete_above: float | None
    notes: list[str]
    reading: Reading | None = None


def parse_listing(data: bytes, source: str, table: str | None = None, key: str = "events.table") -> Listing:
    """Every row of an event list, whose format is told from its content. `table` chooses among several tables."""
    document = None if table or is_binary(data) else load_json(data, source)
    if document is not None and not _is_plain_table(document):
        cells = _json_table(document, source)
        return _listing(cells, "entry", Reading(source, container="JSON"), {})
    return table_listing(Content(data, source), table, key)


def table_listing(given: Any, table: str | None = None, key: str = "events.table") -> Listing:
    """As `parse_listing`, for a table in any container, or in memory."""
    with open_table(
        given,
        lambda head: find_header(head, _score),
        lambda sheet: _has_snr(sheet.keys),
        "header with an event name and a network SNR column",
        table=table,
        key=key,
        limit=MAX_TABLE_BYTES,
    ) as sheet:
        cells = as_cells(sheet, [index for index, title in enumerate(sheet.titles) if _is_known(title)])
        labels = sheet.labels({title: index for index, title in enumerate(sheet.titles) if _is_known(title)})
        return _listing(cells, sheet.place, sheet.record({}, 0), labels)


def _is_known(title: str) -> bool:
    return any(column_key(title) in titles for titles in _TITLES.values()) or detector_of(title) is not None


def _has_snr(keys: list[str]) -> bool:
    return any(key in _TITLES["snr"] or ("snr" in key or "rho" in key) and detector_of(key) for key in keys)


def _score(keys: list[str]) -> int:
    known = {field for field, titles in _TITLES.items() if field != "snr" and not set(titles).isdisjoint(keys)}
    # Without an SNR column it is still an event list, for which there is a better message than "no table".
    return len(known) + 2 if _has_snr(keys) else len(known) * (len(known) > 2)


def _is_plain_table(document: Any) -> bool:
    """Whether JSON holds columns of SNRs, as pandas writes them, and is not one of GWOSC's replies."""
    if not isinstance(document, dict) or {"events", "results"} & {column_key(key) for key in document}:
        return False
    try:
        tables = json_tables(document).values()
    except ValueError:
        return False
    return any(_has_snr([column_key(column.title) for column in columns]) for columns in tables)


class _JsonTable(Table):
    def error(self, row: Row, message: str) -> InputError:
        return InputError(f"{self.source}, entry {row.line}: {message}")

    def number(self, row: Row, cell: str, what: str) -> float:
        try:
            return float(cell)
        except ValueError:
            return super().number(row, cell, what)


def _json_table(document: Any, source: str) -> Table:
    """A v1 reply, a v2 reply, or a bare list of either's events, as a table."""
    events = document
    if isinstance(document, dict):
        document = {column_key(key): value for key, value in document.items()}
        events = document.get("events", document.get("results"))
        count = document.get("resultscount")
        short = isinstance(count, int) and isinstance(events, list) and len(events) < count
        if document.get("next") or document.get("previous") or short:
            raise InputError(
                f"{source}: is only one page of a longer list, so events are missing. Save the list as CSV, or let "
                "`--config source=download` follow the pages"
            )
    if isinstance(events, dict) and all(isinstance(event, dict) for event in events.values()):
        events = [{"id": key, **event} for key, event in events.items()]
    if not isinstance(events, list) or not all(isinstance(event, dict) for event in events):
        raise InputError(f"{source}: is JSON, but not an event list: expected events under 'events' or 'results'")
    if not events:
        raise InputError(f"{source}: the list holds no events")

    records = [_flattened(event, f"{source}, entry {number}") for number, event in enumerate(events, 1)]
    spelled = {column_key(key): key for event in events for key in event}
    keys = list(dict.fromkeys(key for record in records for key in record))
    header, known = [spelled.get(key, key) for key in keys], [key if _is_known(key) else "" for key in keys]
    rows = [
        Row(number, [record.get(key, "") if key else "" for key in known]) for number, record in enumerate(records, 1)
    ]
    return _JsonTable(source, header, rows, [], "\t")


def _flattened(event: dict[str, Any], where: str) -> dict[str, str]:
    fields = [(column_key(key), value) for key, value in event.items()]
    parameters = dict(fields).get("defaultparameters")
    for parameter in parameters if isinstance(parameters, list) else ():
        if isinstance(parameter, dict):
            parameter = {column_key(key): value for key, value in parameter.items()}
            fields.append((column_key(str(parameter.get("name"))), parameter.get("best")))
    record: dict[str, str] = {}
    for key, value in fields:
        text = "" if value is None else str(value).strip()
        if key in _TITLES["snr"] and text and record.get(key, "") not in ("", text):
            raise InputError(f"{where}: has conflicting SNRs, {quoted(record[key])} and {quoted(text)}")
        record[key] = text or record.get(key, "")
    return record


def _positions(table: Table, notes: list[str]) -> dict[str, int]:
    keys = ["" if detector_of(title) else column_key(title) for title in table.header]
    positions = {}
    for field, titles in _TITLES.items():
        present = [title for title in titles if title in keys]
        if not present:
            continue
        if keys.count(present[0]) > 1:
            title = table.header[keys.index(present[0])]
            raise InputError(f"{table.source}: more than one column is called {quoted(title)}; keep one")
        positions[field] = keys.index(present[0])
        if field == "snr" and len(present) > 1:
            notes.append(f"Several columns hold SNRs; {quoted(table.header[positions[field]])} was used.")
    if "snr" not in positions and (detectors := detector_columns(table.header)):
        return positions | detectors
    if "snr" not in positions:
        raise InputError(
            f"{table.source}: holds no SNRs: expected network_matched_filter_snr, Network SNR, snr, or one for each "
            f"detector, as in SNR_H1. {_ASK_FOR_SNRS}"
        )
    return positions


def _describe(reading: Reading, table: Table, positions: dict[str, int], notes: list[str]) -> None:
    reading.content, reading.used = "events", {name: table.header[index] for name, index in positions.items()}
    reading.ignored = [title for index, title in enumerate(table.header) if title and index not in positions.values()]
    detectors = [title for name, title in reading.used.items() if name.startswith("snr in")]
    if len(detectors) == 1:
        reading.warnings.append(
            f"{detectors[0]!r} is one detector's SNR, and is taken for the network's. Add the others' columns, "
            "or give it the title `snr`."
        )
    elif detectors:
        notes.append(f"The network SNR is {', '.join(detectors)} in quadrature; zero or less marks a detector as off.")


def _listing(table: Table, unit: str, reading: Reading, labels: dict[str, Label]) -> Listing:
    notes: list[str] = []
    positions = _positions(table, notes)
    _describe(reading, table, positions, notes)
    snrs = {name: labels.get(title) or Label.parse(title) for name, title in reading.used.items() if "snr" in name}
    conversions = {name: label.conversion(_SNR, reading) for name, label in snrs.items()}
    header = trimmed([column_key(title) for title in table.header])
    entries = []
    for row in table.rows:
        if _score([column_key(cell) for cell in row.cells[:20] if not cell[:1].isdigit()]) > 2:
            if trimmed([column_key(cell) for cell in row.cells]) != header:
                raise table.error(row, "a second header, with other columns than the first")
            continue
        if column_key(next(filter(None, row.cells), "")) in _SUMMARY_ROWS:
            notes.append(f"The summary row in {unit} {row.line} was left out.")
            reading.drop("summary row", 1)
            continue
        entries.append(_entry(table, row, positions, conversions, f"{unit} {row.line}"))
    if not entries:
        raise InputError(f"{table.source}: the list holds no events")
    if all(entry.snr is None for entry in entries):
        raise InputError(f"{table.source}: holds no SNRs: the column is empty. {_ASK_FOR_SNRS}")
    nameless = [entry.where for entry in entries if entry.name == entry.where and entry.snr and not entry.gps]
    if nameless and any(entry.name != entry.where for entry in entries):
        raise InputError(f"{table.source}, {nameless[0]}: has an SNR but no event name; name the event or remove it")
    complete = _COMPLETE.search("".join(table.preamble))
    reading.rows = len(entries) + sum(reading.dropped.values())
    return Listing(entries, float(complete[1]) if complete else None, notes, reading)


def _entry(table: Table, row: Row, positions: dict[str, int], conversions: dict[str, Conversion], where: str) -> Entry:
    cells = table.aligned(row)
    text = {field: shown(tidy(cells[index])) for field, index in positions.items()}
    text = {field: cell for field, cell in text.items() if cell.lower() not in MISSING}
    if row is table.rows[-1] and _stops_early(table):
        raise table.error(row, "the last row is shorter than all the others; is the file cut off?")

    snr = network_snr(table, row, text, conversions)
    label, labelled_version = split_version(text.get("id", ""))
    name, version = split_version(text.get("name", label))
    if "version" in text:
        number = table.number(row, text["version"].lstrip("vV"), "the version")
        if not number.is_integer():
            raise table.error(row, f"the version {quoted(text['version'])} is not a whole number")
        version = int(number)
    catalogue = text.get("catalogue")
    if snr is not None and catalogue is None and "catalogue" in positions:
        raise table.error(row, f"{name or 'the row'} has no catalogue, so it cannot be told if it is a confident event")
    gps = table.number(row, text["gps"], "the GPS time") if "gps" in text else None
    if gps is not None and (not math.isfinite(gps) or gps % 1000 == 0):
        gps = None  # rounded by a spreadsheet, as in 1.24E+09
    if re.match(r"gw\d", name, re.IGNORECASE):
        name = name.split()[0].upper().rstrip(".*\u2020\u2021")  # without footnote marks and remarks
    return Entry(where, name or where, snr, labelled_version if version is None else version, catalogue, gps)


def _stops_early(table: Table) -> bool:
    """Whether only the last row lacks cells. A single cell that names no event is taken for a footnote."""
    *others, last = table.rows
    footnote = len(last.cells) == 1 and not re.match(r"(GW)?\d", last.cells[0])
    return bool(others) and not footnote and len(last.cells) < min(len(table.header), *(len(r.cells) for r in others))
