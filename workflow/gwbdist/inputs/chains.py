"""Posterior samples of log10 ρ, as enterprise's sampler, la_forge and plain tables store them."""

import os
import re
from collections.abc import Sequence
from contextlib import ExitStack
from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.errors import InputError
from gwbdist.inputs.archive import Archive, npy_array
from gwbdist.inputs.containers import Content
from gwbdist.inputs.layout import Layout, find_header, find_numbers, has_data, split, trimmed
from gwbdist.inputs.numerals import Numerals
from gwbdist.inputs.reading import listed
from gwbdist.inputs.sheet import Columns, Sheet, cell_text
from gwbdist.inputs.tables import COMPLETE, open_table
from gwbdist.inputs.text import open_text

#: PTMCMCSampler's cold chain, and the files beside it that name its columns and give its frequencies.
CHAIN_FILES = ("chain_1.txt", "chain_1.0.txt")
NAME_FILES = ("pars.txt", "params.txt", "pars.npy")
FREQUENCY_FILES = ("freqs.npy", "freqs.txt", "fourier_components.txt")
#: The share of a sampler's raw chain that is left out, as in la_forge.
RAW_BURN = 0.25
#: PTMCMCSampler adds ln posterior, ln L and two acceptance rates to each row.
_EXTRA_COLUMNS = 4
_LEAST_SAMPLES = 100
LOG10_RHO_RANGE = (-25.0, 0.0)
_RHO = re.compile(r"(.*?)[\W_]*log_?(?:10)?[\W_]*rho[\W_]*(\d+)[\])]?\s*(?:\[s\])?", re.IGNORECASE)
_PULSAR = re.compile(r"[BJ]\d{4}[-+]\d{2}")
_WANTED = "samples of log10 ρ, in columns such as gw_log10_rho_0"


class Chain(NamedTuple):
    """A column of samples for each bin, in order, and what the file says of their weights and frequencies in Hz."""

    columns: Columns
    samples: Array
    weights: Array | None
    frequencies: Array | None


def _words(file: Content) -> list[str]:
    lines = (line.partition("#")[0] for line in open_text(file.data, file.source) if has_data(line))
    return [
        word.strip("\"'") for line in lines for word in re.split(r"[\s;]+|,(?!\d+(?:[eE][-+]?\d+)?\s*$)", line) if word
    ]


def read_frequencies(file: Content) -> Array:
    """A list of numbers, as text or in an npy file."""
    if file.data.startswith(b"\x93NUMPY") or file.source.endswith(".npy"):
        return npy_array(file).astype(float).squeeze()
    words = _words(file)
    numerals = Numerals(words)
    try:
        return np.array([numerals.read(word) for word in words])
    except ValueError:
        raise InputError(f"{file.source}: must hold only frequencies in Hz, but starts {listed(words, 4)}") from None


def _find(head: Sequence[str]) -> Layout | None:
    def score(keys: list[str]) -> int:
        return COMPLETE * any(map(_RHO.fullmatch, keys))

    layout = find_header(head, score) or find_numbers(head)
    if layout is None or layout.header:
        return layout
    return layout._replace(header=[""] * len(trimmed(split(head[layout.start], layout.delimiter))))


def _is_bare(sheet: Sheet) -> bool:
    return all(re.fullmatch(r"(column )?\d*", title) for title in sheet.titles)


def _suits(sheet: Sheet) -> bool:
    return any(map(_RHO.fullmatch, sheet.titles))


def _positions(sheet: Sheet, name: str | None) -> list[int]:
    """The columns of one process, by bin. Single pulsars' red noise is passed over, unless `name` asks for it."""
    processes: dict[str, dict[int, int]] = {}
    for index, title in enumerate(sheet.titles):
        match = _RHO.fullmatch(title.strip())
        if match and processes.setdefault(match[1], {}).setdefault(int(match[2]), index) != index:
            raise InputError(f"{sheet.source}: has the column {title!r} twice")
    if not processes:
        raise sheet.missing("such as gw_log10_rho_0")
    common = [process for process in processes if not _PULSAR.match(process)]
    chosen = common if name is None else [process for process in processes if process == name]
    if len(chosen) != 1:
        raise InputError(f"{sheet.source}: choose a free spectrum with `name`; it holds {listed(list(processes))}")
    by_bin = dict(sorted(processes[chosen[0]].items()))
    if list(by_bin) not in (list(range(len(by_bin))), list(range(1, len(by_bin) + 1))):
        raise InputError(f"{sheet.source}: the bins must be numbered without gaps, not {listed([*map(str, by_bin)])}")
    return list(by_bin.values())


def _name_columns(sheet: Sheet, names: list[str]) -> None:
    extra = len(sheet.titles) - len(names)
    if not 0 <= extra <= _EXTRA_COLUMNS:
        raise InputError(f"{sheet.source}: has {len(sheet.titles)} columns, but {len(names)} parameters are named")
    sheet.retitle(names + [""] * extra)


def read_table_chain(
    source: Any,
    name: str | None,
    burn: float,
    *,
    names: list[str] | None = None,
    table: str | None = None,
    frequencies: Array | None = None,
) -> Chain:
    """From a table in any container. `names` are its column names, if it has none; without any, each column is a bin.

    `burn` is the share of the rows to leave out at the start.
    """
    with ExitStack() as stack:
        try:
            sheet = stack.enter_context(open_table(source, _find, _suits, _WANTED, table=table, key="name"))
        except InputError as error:
            if name is None or "with `name`" not in str(error):
                raise
            # Among several tables, the name is that of a table.
            sheet, name = stack.enter_context(open_table(source, _find, _suits, _WANTED, table=name, key="name")), None
        if names is not None:
            _name_columns(sheet, names)
        bare = _is_bare(sheet)
        indexed = bare and sheet.titles[:2] == ["", "0"]  # as pandas writes an array
        positions = range(indexed, len(sheet.titles)) if bare and name is None else _positions(sheet, name)
        bins = {f"bin {number}": index for number, index in enumerate(positions, 1)}
        weight = {"weight": found[0]} if (found := sheet.find("weight") or sheet.find("weights")) else {}
        columns: Columns = sheet.load(bins | weight)
        for title, key in zip(sheet.titles, sheet.keys, strict=True):
            if key in ("nmodel", "logweight", "logweights", "logwt"):
                raise InputError(
                    f"{sheet.source}: the column {title!r} shows that the rows are not equal draws from one posterior; "
                    "keep the rows of one model, with any weights in a column `weight`"
                )
    columns.reading.content = "chain of log10 ρ"
    if bare:
        columns.reading.assumptions.append("The columns have no names, so each is taken for a bin, in order.")
    columns = columns.without(np.arange(len(columns)) < int(burn * len(columns)), "burn-in, which `burn` sets")
    low, high = LOG10_RHO_RANGE
    for key in bins:
        columns.require(key, (columns[key] > low) & (columns[key] < high), f"log10(ρ/s), from {low:g} to {high:g}")
    if weight:
        columns.require(
            "weight", np.isfinite(w := columns["weight"]) & (w >= 0) & w.any(), "from 0 up, and not always 0"
        )
    if len(columns) < _LEAST_SAMPLES:
        raise InputError(
            f"{columns.source}: {len(columns)} samples are too few for a density; {_LEAST_SAMPLES} is the least"
        )
    return Chain(columns, np.array([columns[key] for key in bins]), columns["weight"] if weight else None, frequencies)


def read_raw_chain(archive: Archive, folder: str, name: str | None, burn: float | None) -> Chain:
    """From the folder that PTMCMCSampler writes for enterprise."""
    chain, pars = archive.first(folder, *CHAIN_FILES), archive.first(folder, *NAME_FILES)
    assert chain is not None
    if pars is None:
        raise InputError(f"{chain.source}: needs a file {NAME_FILES[0]} beside it, with the names of its columns")
    names = [*map(cell_text, npy_array(pars, "SU").tolist())] if pars.source.endswith(".npy") else _words(pars)
    listed_frequencies = archive.first(folder, *FREQUENCY_FILES)
    frequencies = None if listed_frequencies is None else read_frequencies(listed_frequencies)
    return read_table_chain(chain, name, RAW_BURN if burn is None else burn, names=names, frequencies=frequencies)


def read_file_chain(path: str, name: str | None, burn: float | None) -> Chain:
    """From one file: a core of la_forge, which keeps the names, the burn-in and the frequencies apart, or a table."""
    import h5py

    if not (os.path.isfile(path) and h5py.is_hdf5(path)):
        return read_table_chain(path, name, burn or 0.0)
    try:
        with h5py.File(path, "r") as core:
            if not ("params" in core and "chain" in core):
                return read_table_chain(path, name, burn or 0.0)
            names = [cell_text(title) for title in core["params"][:10_000].tolist()]
            frequencies = core["rn_freqs"][:10_000].astype(float) if "rn_freqs" in core else None
            if burn is None:
                burn = (
                    (float(core["metadata/burn"][()]) + 0.5) / len(core["chain"])
                    if "metadata/burn" in core
                    else RAW_BURN
                )
    except InputError:
        raise
    except (OSError, TypeError, ValueError) as error:
        raise InputError(f"{path}: cannot be read as a core of la_forge; is it damaged or cut off? ({error})") from None
    return read_table_chain(path, name, burn, names=names, table="chain", frequencies=frequencies)
