"""An event's SNR from its cell, however a web page wrote it, or from one column for each detector."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping

from gwbdist.inputs.cells import Table, quoted
from gwbdist.inputs.labels import Conversion
from gwbdist.inputs.layout import Row

#: Far above any detection. A spreadsheet that takes 12.1 for a date, or 13.029 for thousands, writes more.
MAX_SNR = 5000
MISSING = {"", "-", "--", "---", "\u2014", "nan", "na", "n/a", "#n/a", "null", "none"}
#: A value followed by its error bars: `26.0 +0.1 -0.2`, `26.0 ± 0.2`, `26.0_{-0.2}^{+0.1}`.
_WITH_ERRORS = re.compile(r"\$?(\d[\d.,]*)(?:[\s_^{(]*(?:\+/-|[+±-])\s*\d[\d.,]*[})]?){1,2}\$?")
_SORT_KEY = re.compile(r"(-?\d+(?:\.\d+)?)\s+((\d+(?:\.(\d+))?)(?![\d.,]).*|\D+)")
_DETECTOR = "[hlvkgi]1?|lho|llo|hanford|livingston|virgo|kagra|geo|e[123]"
_SNR = "(?:matchedfilter|mf|optimal|opt)?(?:snr|rho)"
_BY_DETECTOR = re.compile(f"({_DETECTOR})({_SNR})|({_SNR})({_DETECTOR})")


def shown(cell: str) -> str:
    """A cell of GWOSC's web table without the hidden key that sorts it, which is its value to more digits."""
    if not (match := _SORT_KEY.fullmatch(cell)):
        return cell
    if match[3] is None:
        return match[2] if match[2].lower() in MISSING else cell
    return match[2] if abs(float(match[1]) - float(match[3])) <= 0.5001 * 10 ** -len(match[4] or "") else cell


def detector_of(title: str) -> tuple[str, str] | None:
    """The detector and the kind of SNR, for a title such as `SNR_H`, `SNR (L1)` or `V1_matched_filter_snr`."""
    match = _BY_DETECTOR.fullmatch(re.sub(r"[^a-z0-9]", "", title[:100].lower()))
    return match and (match[1] or match[4], match[2] or match[3])


def detector_columns(titles: list[str]) -> dict[str, int]:
    """One column for each detector, all of one kind; optimal SNRs only if there are no measured ones."""
    kinds: dict[str, dict[str, int]] = defaultdict(dict)
    for index, title in enumerate(titles):
        if found := detector_of(title):
            kinds[found[1]].setdefault(f"snr in {found[0].upper()}", index)
    return kinds[min(kinds, key=lambda kind: (kind.startswith("opt"), -len(kinds[kind])))] if kinds else {}


def _value(table: Table, row: Row, cell: str, conversion: Conversion | None) -> float:
    with_errors = _WITH_ERRORS.fullmatch(cell)
    # An ISO date, which a spreadsheet may have made of 12.1, looks like a value with two error bars.
    snr = table.number(
        row, with_errors[1] if with_errors and not re.fullmatch(r"\d+(-\d+)+", cell) else cell, "the SNR"
    )
    snr = float(conversion(snr)) if conversion else snr
    if MAX_SNR < snr < math.inf:
        raise table.error(row, f"the SNR {quoted(cell)} is above {MAX_SNR}; did a spreadsheet alter it?")
    return snr


def network_snr(
    table: Table, row: Row, cells: dict[str, str], conversions: Mapping[str, Conversion] | None = None
) -> float | None:
    """From the row's filled cells, by name. Detectors add in quadrature; zero or less marks one that was off."""
    parts = {name: cell for name, cell in cells.items() if name.startswith("snr")}
    values = [_value(table, row, cell, (conversions or {}).get(name)) for name, cell in parts.items()]
    cell = ", ".join(parts.values())
    if "snr" in cells:
        snr = values[0]
    else:
        snr = math.hypot(*(max(value, 0.0) for value in values))
        if snr == 0:
            return None
    if not 0 < snr < math.inf:
        raise table.error(row, f"the SNR is {quoted(cell)}, but must be finite and positive")
    return snr
