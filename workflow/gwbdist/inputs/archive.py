"""The files in a folder or a zip archive, under one interface. Nothing is extracted to disk, and nothing unpickled."""

import io
import math
import os
import zipfile
import zlib
from pathlib import Path, PurePosixPath

import numpy as np

from gwbdist.arrays import Array
from gwbdist.errors import InputError
from gwbdist.inputs.containers import Content
from gwbdist.inputs.tables import MAX_SAMPLE_BYTES
from gwbdist.inputs.text import read_file, too_large

_DEEPEST = 4
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError)


def _is_hidden(name: str) -> bool:
    """Such as the copies that macOS puts into an archive."""
    return any(part.startswith((".", "__MACOSX")) for part in PurePosixPath(name).parts)


class Archive:
    """`names` are the paths of its files, with / between folders. A folder is searched `depth` levels down."""

    def __init__(self, source: str | Content, depth: int = _DEEPEST) -> None:
        self.source = source.source if isinstance(source, Content) else source
        self._file = io.BytesIO(source.data) if isinstance(source, Content) else source
        self._is_folder = isinstance(source, str) and os.path.isdir(source)
        if self._is_folder:
            paths = (path for level in range(1, depth + 1) for path in Path(self.source).glob("/".join("*" * level)))
            names = [path.relative_to(self.source).as_posix() for path in paths if path.is_file()]
        else:
            try:
                with zipfile.ZipFile(self._file) as archive:
                    names = [name for name in archive.namelist() if not name.endswith("/")]
            except _ZIP_ERRORS as error:
                raise InputError(f"{self.source}: is no zip archive, or is damaged or cut off ({error})") from None
        self.names = sorted(name for name in names if not _is_hidden(name))

    def folders_with(self, *files: str) -> list[str]:
        """The folders that hold any of these files. The top one is ""."""
        return list(
            dict.fromkeys(folder for folder, _, file in (n.rpartition("/") for n in self.names) if file in files)
        )

    def first(self, folder: str, *files: str) -> Content | None:
        """The first of these files that a folder holds."""
        names = (f"{folder}/{file}" if folder else file for file in files)
        return next((self._read(name) for name in names if name in self.names), None)

    def _read(self, name: str) -> Content:
        where = os.path.join(self.source, name)
        if self._is_folder:
            return Content(read_file(where, MAX_SAMPLE_BYTES), where)
        try:
            with zipfile.ZipFile(self._file) as archive, archive.open(name) as stream:
                data = stream.read(MAX_SAMPLE_BYTES + 1)
        except _ZIP_ERRORS as error:
            raise InputError(f"{where}: cannot be unpacked ({error})") from None
        if len(data) > MAX_SAMPLE_BYTES:
            raise too_large(f"{where}, unpacked", MAX_SAMPLE_BYTES)
        return Content(data, where)


def npy_array(file: Content, kinds: str = "fiu") -> Array:
    """The array in an npy file, if its type is of one of NumPy's `kinds`."""
    stream = io.BytesIO(file.data)
    try:
        old = np.lib.format.read_magic(stream) == (1, 0)
        shape, _, dtype = (np.lib.format.read_array_header_1_0 if old else np.lib.format.read_array_header_2_0)(stream)
        if dtype.hasobject:
            raise ValueError("it is a pickle of Python objects, which is never loaded because it can run code")
        if dtype.kind not in kinds:
            raise ValueError(f"its values are of the type {dtype}")
        if math.prod(shape) * dtype.itemsize > len(file.data) - stream.tell():
            raise ValueError("it is cut off")
        return np.lib.format.read_array(io.BytesIO(file.data), allow_pickle=False)
    except (ValueError, SyntaxError, EOFError) as error:
        pointer = file.data.startswith(b"version https://git-lfs")
        cause = "it is only a Git LFS pointer; fetch the file itself" if pointer else error
        raise InputError(f"{file.source}: cannot be read as a NumPy array: {cause}") from None
