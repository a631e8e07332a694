"""The file of a cross-correlation spectrum: rows of a frequency, an estimate of Ω_gw and its standard deviation."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.errors import InputError
from gwbdist.inputs.labels import Measure
from gwbdist.inputs.layout import Layout, find_numbers, has_data, split, trimmed
from gwbdist.inputs.reading import listed
from gwbdist.inputs.sheet import Columns, Sheet
from gwbdist.inputs.spectra import in_hertz, is_frequency
from gwbdist.inputs.tables import MAX_TABLE_BYTES, open_table
from gwbdist.inputs.text_sheet import TextSheet

#: The column names of each quantity, as `column_key` spells them. The LVK's are C(f) and sigma(f).
_NAMES = {
    "C": {"c", "cf", "y", "yf", "omega", "omegagw", "estimate", "pointestimate", "pointestimatespectrum", "values"},
    "sigma": {"sigma", "sigmaf", "sigmac", "sigmay", "sigmaomega", "sigmaspectrum", "error", "std"},
}
_QUANTITIES = ("frequency", *_NAMES)
_OMEGA = Measure(known=r"^(f|omega(_?gw)?)$")
_STATED = re.compile(r"# (H0|Spectrum): (.+)")
#: The least σ of any search lies in this range. That of a spectrum in strain²/Hz lies far below it.
_PLAUSIBLE = (1e-20, 1e6)


def _positions(sheet: Sheet) -> dict[str, int]:
    """By the columns' names; by their order if there are three without names."""
    found = {name: [k for k, key in enumerate(sheet.keys) if key in known] for name, known in _NAMES.items()}
    found["frequency"] = [k for k, title in enumerate(sheet.titles) if is_frequency(title)]
    if all(len(found[name]) == 1 for name in _QUANTITIES):
        return {name: found[name][0] for name in _QUANTITIES}
    if len(sheet.titles) == len(_QUANTITIES) and all(key.removeprefix("column") in "0123" for key in sheet.keys):
        return {name: k for k, name in enumerate(_QUANTITIES)}
    names = f", named {listed(sheet.titles)}" if any(sheet.titles) else ""
    raise InputError(
        f"{sheet.source}: has {len(sheet.titles)} columns{names}. A cross-correlation spectrum needs one column each "
        "named frequency, C and sigma, or just these three in this order and without names"
    )


def _find(head: Sequence[str]) -> Layout | None:
    """As `find_numbers`, with an empty name for each column of a table that has no header."""
    layout = find_numbers(head)
    if layout is None:
        return None
    first = split(next(filter(has_data, head[layout.start :]), ""), layout.delimiter)
    margin = next((k for k, cell in enumerate(first) if cell), 0)
    return layout._replace(header=[""] * margin + (layout.header or [""] * (len(trimmed(first)) - margin)))


def checked(table: Columns) -> Columns:
    """By rising frequency. A notched row, whose σ is inf or whose C and σ are both NaN, gets C = 0 and σ = inf."""
    f, values, sigma = (table[name] for name in _QUANTITIES)
    notched = (sigma == np.inf) | (np.isnan(sigma) & np.isnan(values))
    table.require("frequency", np.isfinite(f) & ((f > 0) | (notched & (f == 0))), "finite and above zero")
    table.require("sigma", notched | (sigma > 0), "above zero, or inf in a notch")
    table.require("C", notched | np.isfinite(values), "finite outside the notches")
    order = np.argsort(f, kind="stable")
    if (repeats := np.flatnonzero(np.diff(f[order]) == 0)).size:
        first, second = order[repeats[0] : repeats[0] + 2]
        raise table.error(second, f"{f[first]:g} Hz is also on {table.place} {table.lines[first]}; give each once")
    if (~notched).sum() < 2:
        raise InputError(f"{table.source}: a spectrum needs at least two frequencies that are not notched")
    if not _PLAUSIBLE[0] <= (least := sigma[~notched].min()) <= _PLAUSIBLE[1]:
        raise InputError(f"{table.source}: the least sigma is {least:.3g}, so the values are not in Omega_gw")
    order = order[f[order] > 0]
    columns = (f, np.where(notched, 0.0, values), np.where(notched, np.inf, sigma))
    tidy = {name: column[order] for name, column in zip(_QUANTITIES, columns, strict=True)}
    return Columns(table.source, tidy, table.lines[order], table.reading, table.place)


def read_rows(source: Any, table: str | None = None) -> tuple[Columns, dict[str, Any]]:
    """The checked columns `frequency` in Hz, `C` and `sigma`, and what comments above them state of H0 and the name.

    The caller completes and reports the columns' `reading`.
    """
    wanted = "rows of numbers (frequency, C and sigma)"
    with open_table(source, _find, lambda s: len(s.titles) > 2, wanted, table=table, limit=MAX_TABLE_BYTES) as sheet:
        positions = _positions(sheet)
        rows = sheet.load(positions)
        comments = sheet.preamble if isinstance(sheet, TextSheet) else []
    rows.values.update({name: rows.converted(name, _OMEGA) for name in _NAMES}, frequency=in_hertz(rows))
    rows = checked(rows)
    rows.reading.content = "a cross-correlation spectrum"
    rows.reading.drop("notched", rows.reading.rows - np.isfinite(rows["sigma"]).sum())
    return rows, {found[1]: found[2].strip() for found in map(_STATED.match, comments) if found}


def as_text(frequencies: Array, values: Array, sigma: Array, hubble_constant: float, name: str) -> str:
    """The LVK's form, below two comments that `read_rows` knows."""
    head = f"# Spectrum: {' '.join(name.split())}\n# H0: {hubble_constant!r}\n# Frequency [Hz]\tC(f)\tsigma(f)\n"
    return head + "".join(
        "{:.16e}\t{:.16e}\t{:.16e}\n".format(*row) for row in zip(frequencies, values, sigma, strict=True)
    )
