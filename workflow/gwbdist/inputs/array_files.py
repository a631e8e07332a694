"""The tables in FITS, NumPy and Parquet files, in JSON and in memory. Only their titles and sizes are read here."""

import io
import math
import warnings
import zipfile
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from functools import cache, partial
from typing import Any

import numpy as np

from gwbdist.errors import InputError
from gwbdist.inputs.sheet import Stored, astropy_units, held

Tables = dict[str, list[Stored]]
_JSON_DEPTH = 6
#: The most columns in a table without titles.
_WIDEST = 1000


def _part(whole: Callable[[], Any], key: Any) -> Any:
    return whole()[key]


def _fits_column(hdu: Any, index: int) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        values, null = hdu.data.field(index), hdu.columns[index].null
    return np.ma.masked_equal(values, null) if isinstance(null, int) else np.array(values)


def fits_tables(file: Any, stack: ExitStack) -> Tables:
    """Each table extension, by its name or else its number."""
    from astropy.io import fits

    tables: Tables = {}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about cards that break the standard; a cut-off file fails on loading
        for number, hdu in enumerate(stack.enter_context(fits.open(file))):
            if isinstance(hdu, fits.BinTableHDU | fits.TableHDU):
                rows, size = hdu.header["NAXIS2"], hdu.size // max(len(hdu.columns), 1)
                tables[hdu.name if hdu.name and hdu.name not in tables else str(number)] = [
                    Stored(column.name, rows, size, partial(_fits_column, hdu, index), column.unit or "")
                    for index, column in enumerate(hdu.columns)
                ]
    return tables


def _npy_tables(name: str, opener: Callable[[], Any], tables: Tables) -> None:
    """Add one array: as a column if it has one dimension, and otherwise as a table."""
    with opener() as stream:
        old = np.lib.format.read_magic(stream) == (1, 0)
        shape, _, dtype = (np.lib.format.read_array_header_1_0 if old else np.lib.format.read_array_header_2_0)(stream)

    @cache
    def whole() -> Any:
        if dtype.hasobject:
            raise ValueError("it is a pickle of Python objects, which is never loaded; save the column as floats")
        with opener() as stream:
            return np.lib.format.read_array(stream, allow_pickle=False)

    keys: dict[str, Any] = {}
    if len(shape) == 1 and dtype.names:
        keys = {field: field for field in dtype.names}
    elif shape and shape[1:] in ((), (1,)):
        tables.setdefault("", []).append(Stored(name, shape[0], math.prod(shape) * dtype.itemsize, whole))
    elif len(shape) == 2 and min(shape) <= _WIDEST:
        across = shape[0] == 2 < shape[1] or shape[1] > _WIDEST  # as np.array([frequency, noise]) is
        keys = {f"column {k + 1}": k if across else (slice(None), k) for k in range(shape[not across])}
    elif dtype.hasobject:
        tables.setdefault("", []).append(Stored(f"{name} (a pickle, which is never loaded)", 1, 0, whole))
    if keys:
        rows = math.prod(shape) // (1 if dtype.names else len(keys))
        size = math.prod(shape) * dtype.itemsize
        tables[name] = [
            Stored(title, rows, size, partial(_part, whole, key), whole=True) for title, key in keys.items()
        ]


def npy_tables(file: Any, stack: ExitStack) -> Tables:
    tables: Tables = {}
    opener = partial(io.BytesIO, file.getvalue()) if isinstance(file, io.BytesIO) else partial(open, file, "rb")
    _npy_tables("", opener, tables)
    return tables


def npz_tables(file: Any, stack: ExitStack) -> Tables:
    """The arrays of one dimension are one table, and each of the others is a table of its own."""
    archive, tables = stack.enter_context(zipfile.ZipFile(file)), Tables()
    for member in archive.namelist():
        if member.endswith(".npy"):
            _npy_tables(member.removesuffix(".npy"), partial(archive.open, member), tables)
    return {name or "/" * (len(tables) > 1): columns for name, columns in tables.items()}


def parquet_tables(file: Any, stack: ExitStack) -> Tables:
    """pyarrow gives the titles and sizes, and pandas the values."""
    try:
        import pyarrow.parquet
    except ImportError:
        raise InputError(
            "is a Parquet file, which needs pyarrow: `pip install pyarrow` (the extra `parquet`)"
        ) from None
    parquet = stack.enter_context(pyarrow.parquet.ParquetFile(file))
    metadata, sizes = parquet.metadata, dict.fromkeys(parquet.schema_arrow.names, 0)
    for group in map(metadata.row_group, range(metadata.num_row_groups)):
        for part in map(group.column, range(group.num_columns)):
            title = part.path_in_schema if part.path_in_schema in sizes else part.path_in_schema.split(".")[0]
            sizes[title] = sizes.get(title, 0) + max(part.total_uncompressed_size, 8 * part.num_values)

    def fetch(title: str) -> Any:
        if pyarrow.types.is_nested(parquet.schema_arrow.field(title).type):
            raise ValueError("each of its cells holds several values")
        return _series(parquet.read([title], use_threads=False).column(0).to_pandas())

    units = astropy_units((metadata.metadata or {}).get(b"table_meta_yaml", b"").decode())
    return {"": [Stored(t, metadata.num_rows, size, partial(fetch, t), units.get(t, "")) for t, size in sizes.items()]}


def _series(series: Any) -> Any:
    """A pandas column as an array, with NaN or None for each kind of gap."""
    if series.dtype.kind in "fiub":
        return series.to_numpy(dtype=float, na_value=np.nan)
    return series.to_numpy(dtype=object, na_value=None)


def _is_scalar(value: Any) -> bool:
    return not isinstance(value, list | dict)


def _rows(titles: list[Any], rows: list[Any]) -> list[Stored]:
    if any(not isinstance(row, list) or len(row) != len(titles) for row in rows):
        raise ValueError(f"its rows do not all have {len(titles)} values")
    return [Stored(str(t), len(rows), 0, partial(_each, rows, k)) for k, t in enumerate(titles)]


def _each(rows: list[Any], key: Any) -> list[Any]:
    return [row.get(key) for row in rows] if isinstance(key, str) else [row[key] for row in rows]


def _records(records: list[Any]) -> list[Stored]:
    titles: dict[str, Any] = {}
    for record in records:
        titles |= record
    return [Stored(title, len(records), 0, partial(_each, records, title)) for title in titles]


def json_tables(node: Any, path: str = "", depth: int = 0) -> Tables:
    """Columns by title, lists of records, and each of pandas' orientations, however deep in the document."""
    if isinstance(node, list) and node:
        if all(isinstance(item, dict) for item in node):
            return {path: _records(node)}
        if isinstance(node[0], list) and all(map(_is_scalar, node[0])) and len(node[0]) <= _WIDEST:
            if all(isinstance(title, str) for title in node[0]):
                return {path: _rows(node[0], node[1:])}
            if all(isinstance(row, list) and len(row) == len(node[0]) for row in node):
                return {path: _rows([f"column {k + 1}" for k in range(len(node[0]))], node)}
    if not isinstance(node, dict) or not node or depth > _JSON_DEPTH:
        return {}
    if isinstance(node.get("columns"), list) and isinstance(node.get("data"), list):
        return {path: _rows(node["columns"], node["data"])}
    if "schema" in node and isinstance(node.get("data"), list):
        return json_tables(node["data"], path, depth + 1)
    if all(isinstance(value, dict) and value for value in node.values()):
        if all(key.isdigit() for key in node):
            return {path: _records(list(node.values()))}
        first = next(iter(node.values()))
        if all(map(str.isdigit, first)) and all(value.keys() == first.keys() for value in node.values()):
            return {path: [Stored(t, len(first), 0, partial(_by_label, value, first)) for t, value in node.items()]}
    tables: Tables = {}
    for key, value in node.items():
        if isinstance(value, dict) and (value.get("__array__") or value.get("__dataframe__")):  # as bilby writes them
            value = value.get("content")
        if isinstance(value, list) and (not value or _is_scalar(value[0])):
            tables.setdefault(path, []).append(held(key, value))
        else:
            tables |= json_tables(value, f"{path}/{key}".lstrip("/"), depth + 1)
    return tables


def _by_label(column: dict[str, Any], labels: dict[str, Any]) -> list[Any]:
    return [column[label] for label in labels]


def memory_columns(table: Any) -> tuple[str, list[Stored]]:
    """The kind and the columns of a DataFrame, an astropy Table, a structured array or a mapping of arrays."""
    if hasattr(table, "reset_index") and hasattr(table, "columns"):
        frame = table.reset_index() if table.index.name and table.index.name not in table.columns else table
        columns = [(title, frame.iloc[:, index]) for index, title in enumerate(frame.columns)]
        return "DataFrame", [Stored(str(title), len(frame), 0, partial(_series, part)) for title, part in columns]
    titles = getattr(table, "colnames", None) or getattr(getattr(table, "dtype", None), "names", None)
    if titles is None and not (isinstance(table, Mapping) and all(np.ndim(part) for part in table.values())):
        raise InputError(f"expected the path of a table, a DataFrame or an astropy Table, not {type(table).__name__}")
    kind = "astropy Table" if hasattr(table, "colnames") else "arrays"
    return kind, [_described(title, table[title]) for title in titles or table]


def _described(title: Any, column: Any) -> Stored:
    description = getattr(getattr(column, "info", None), "description", None)
    return held(title, column, getattr(column, "unit", None))._replace(description=str(description or ""))
