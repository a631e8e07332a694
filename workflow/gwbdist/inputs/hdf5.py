"""The tables in an HDF5 file: groups of datasets, compound datasets, and pandas' two layouts. Nothing is unpickled."""

import math
import pickletools
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from typing import Any

import numpy as np

from gwbdist.inputs.sheet import Stored, astropy_units, cell_text

#: Datasets and groups, beyond which a file is not searched for tables.
MAX_OBJECTS = 100_000
_MAX_TITLES = 10_000
_MAX_TITLE_BYTES = 1_000_000


def _attribute(node: Any, *names: str) -> Any:
    return next((node.attrs[name] for name in names if name in node.attrs), None)


def _fetch(dataset: Any, field: str | None, index: int | None) -> Any:
    if dataset.external or dataset.is_virtual:
        raise ValueError("its values are kept in another file; copy them into this one")
    if dataset.attrs.get("PSEUDOATOM") is not None:
        raise ValueError("it is a pickle of Python objects, which is never loaded; save the column as floats")
    try:
        if field is None:
            return dataset[()] if index is None else dataset[:, index]
        return dataset.fields(field)[()] if index is None else dataset.fields(field)[()][:, index]
    except OSError as error:
        raise ValueError(f"{error}. If it was compressed with blosc or bzip2, save it with zlib") from None


def _column(title: str, dataset: Any, field: str | None = None, index: int | None = None, unit: Any = None) -> Stored:
    cell = (dataset.dtype[field] if field else dataset.dtype).itemsize
    chunk = math.prod(dataset.chunks or (0,)) * dataset.dtype.itemsize  # unpacked whole, however little is asked for
    unit = cell_text(unit).strip("-") and cell_text(unit)
    return Stored(title, len(dataset), max(len(dataset) * cell, chunk), partial(_fetch, dataset, field, index), unit)


def _titles(dataset: Any) -> list[str]:
    if dataset.size > _MAX_TITLES or dataset.nbytes > _MAX_TITLE_BYTES:
        raise ValueError(f"{dataset.name} holds more than {_MAX_TITLES:,} titles")
    return [cell_text(title) for title in _fetch(dataset, None, None).tolist()]


def _pandas_fixed(group: Any) -> Iterator[Stored]:
    rows, found = len(group["axis1"]) if "axis1" in group else 0, {}
    for block in range(int(group.attrs["nblocks"])):
        values = group[f"block{block}_values"]
        for index, title in enumerate(_titles(group[f"block{block}_items"])):
            column = _column(title, values, index=index)
            found[title] = column if values.ndim == 2 else column._replace(rows=rows, size=0)
    yield from (found[title] for title in _titles(group["axis0"]))


def _pickled_titles(pickled: Any) -> list[str]:
    """The names in a pickled list, from its disassembly. No instruction in it is run."""
    literals = ("UNICODE", "STRING", "INT")
    return [str(value) for op, value, _ in pickletools.genops(bytes(pickled)) if any(k in op.name for k in literals)]


def _masked(values: Stored, mask: Stored) -> Any:
    return np.ma.array(values.fetch(), mask=mask.fetch())


def _compound(dataset: Any, pandas: bool = False) -> Iterator[Stored]:
    for field in dataset.dtype.names:
        if pandas and field.startswith("values_block_"):
            for index, title in enumerate(_pickled_titles(dataset.attrs[f"{field}_kind"])):
                yield _column(title, dataset, field, index)
        elif f"{field}.mask" in dataset.dtype.names:  # as astropy stores gaps
            values, mask = _column(field, dataset, field), _column(field, dataset, f"{field}.mask")
            yield values._replace(fetch=partial(_masked, values, mask))
        elif not (pandas and field == "index" or field.endswith(".mask") and field[:-5] in dataset.dtype.names):
            yield _column(field, dataset, field)


def _with_astropy_units(columns: list[Stored], meta: Any) -> list[Stored]:
    """astropy keeps a table's units as YAML, in a dataset beside it."""
    if meta is None or meta.nbytes > _MAX_TITLE_BYTES:
        return columns
    units = astropy_units(b"\n".join(_fetch(meta, None, None)).decode())
    return [column._replace(unit=units.get(column.title, "")) for column in columns]


def _matrix(dataset: Any) -> list[Stored]:
    """popsummary describes the columns of its draws in attributes of the file's root."""
    width = dataset.shape[1]

    def texts(node: Any, *names: str) -> list[str]:
        found = _attribute(node, *names)
        return [cell_text(text) for text in found] if getattr(found, "shape", None) == (width,) else [""] * width

    titles = texts(dataset, "columns", "column_names", "names")
    units, descriptions = texts(dataset, "units"), texts(dataset, "descriptions")
    if dataset.name.endswith("/hyperparameter_samples") and "hyperparameters" in dataset.file.attrs:
        titles, units, descriptions = (
            texts(dataset.file, f"hyperparameter{end}") for end in ("s", "_units", "_descriptions")
        )
        if not any(titles):
            raise ValueError(f"the attribute `hyperparameters` does not name the {width} columns of {dataset.name}")
    return [
        _column(titles[k] or f"column {k + 1}", dataset, index=k, unit=units[k])._replace(description=descriptions[k])
        for k in range(width)
    ]


def hdf5_tables(file: Any, stack: ExitStack) -> dict[str, list[Stored]]:
    """The columns of each table, by its path in the file. Links to other files are not followed."""
    import h5py

    root = stack.enter_context(h5py.File(file, "r"))
    tables: dict[str, list[Stored]] = {}
    pending, seen = [("", root)], {root.id}
    while pending:
        path, group = pending.pop(0)
        layout = cell_text(_attribute(group, "pandas_type"))
        if layout in ("frame", "frame_table"):
            tables[path] = list(_pandas_fixed(group) if layout == "frame" else _compound(group["table"], pandas=True))
            continue
        for name in group:
            node = None if isinstance(group.get(name, getlink=True), h5py.ExternalLink) else group.get(name)
            if node is None or name.endswith(".__table_column_meta__"):
                continue
            inner = f"{path}/{name}".lstrip("/")
            if isinstance(node, h5py.Group):
                pending += [] if node.id in seen else [(inner, node)]
            elif not isinstance(node, h5py.Dataset) or not node.shape:
                pass
            elif node.dtype.names and node.ndim == 1:
                tables[inner] = _with_astropy_units(list(_compound(node)), group.get(f"{name}.__table_column_meta__"))
            elif node.shape[1:] in ((), (1,)):
                column = _column(name, node, unit=_attribute(node, "units", "unit", "Units", "Unit"))
                description = cell_text(_attribute(node, "description", "Description"))
                tables.setdefault(path, []).append(column._replace(description=description))
            elif node.ndim == 2 and node.shape[1] <= _MAX_TITLES:
                tables[inner] = _matrix(node)
            seen.add(node.id)
            if len(seen) > MAX_OBJECTS:
                raise ValueError(f"it holds more than {MAX_OBJECTS:,} objects; save the table in a file of its own")
    return {path or "/": columns for path, columns in tables.items()}
