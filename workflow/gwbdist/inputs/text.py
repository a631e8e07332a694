"""From a user's file to lines of text, whatever its encoding, compression or spreadsheet format."""

import codecs
import gzip
import io
import json
import re
import stat
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from gwbdist.errors import InputError

MB = 1_000_000
#: The rows of an Excel sheet. A small damaged file can claim any number.
MAX_SHEET_ROWS = 1_048_576

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def too_large(source: str, limit: int) -> InputError:
    return InputError(f"{source}: larger than the limit of {limit / MB:g} MB")


def read_file(path: str | Path, limit: int) -> bytes:
    """The content of a file of at most `limit` bytes, decompressed if it is gzipped."""
    try:
        status = Path(path).stat()
        if stat.S_ISDIR(status.st_mode):
            raise InputError(f"{path}: is a folder, not a file")
        if status.st_size > limit:
            raise too_large(str(path), limit)
        with open(path, "rb") as stream:
            data = stream.read((status.st_size or limit) + 1)  # the buffer is reserved whole
        if data.startswith(b"\x1f\x8b"):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limit + 1)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{path}: damaged gzip file ({error})") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if len(data) > limit:
        raise too_large(str(path), limit)
    return data


def _encoding(data: bytes, source: str) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    if b"\0" in head:
        # UTF-16 without a mark: mostly ASCII, so every other byte is zero.
        even, odd = head[0::2].count(0), head[1::2].count(0)
        if max(even, odd) > 0.4 * len(head) and min(even, odd) < 0.05 * len(head):
            return "utf-16-be" if even > odd else "utf-16-le"
        raise InputError(
            f"{source}: is not a text file, nor xlsx, HDF5, FITS, npz or Parquet; save the table as one of them"
        )
    try:
        codecs.getincrementaldecoder("utf-8")().decode(data[: 16 * MB])
    except UnicodeDecodeError:
        # Names and numbers are ASCII, so a wrong guess at the code page can only garble a comment.
        return "utf-8-sig" if data.startswith(codecs.BOM_UTF8) else "cp1252"
    return "utf-8-sig"


def open_text(data: bytes, source: str) -> io.TextIOWrapper:
    """`data` as a text stream with uniform line ends."""
    return io.TextIOWrapper(io.BytesIO(data), encoding=_encoding(data, source), errors="replace")


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def load_json(data: bytes, source: str) -> Any:
    """The JSON document in `data`; None if it is some other format. Lines of one record each give a list."""
    if is_workbook(data):
        return None
    stream = open_text(data, source)
    # Comment lines or a Markdown fence may stand around a pasted reply.
    start = re.match(r'(?:\s*+(?:#|//|```).*+)*+\s*+(?=\{\s*["}]|\[\s*(?:[{\[\]]|$))', head := stream.read(MB))
    if not start:
        return None
    text = (head[start.end() :] + stream.read()).rstrip().removesuffix("```")
    if re.match(r"\{.*\}[ \t]*\n\s*\{", text[:MB]):
        text = "[" + ",\n".join(filter(str.strip, text.split("\n"))) + "]"
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{source}: is not valid JSON, or is cut off ({error})") from None


def sheets(data: bytes, source: str, limit: int) -> dict[str, Iterator[str]]:
    """The lines of each sheet, by a name fit for messages. A text file is one sheet; a workbook's cells get tabs."""
    if is_workbook(data):
        return _workbook_sheets(data, source, limit)
    text = open_text(data, source)
    start = text.read(1024).lstrip().lower()
    if start.startswith(("<!doctype", "<html", "<?xml", "<head", "<body", "<table", "<!--")):
        raise InputError(f"{source}: is an HTML or XML page, not a table")
    text.seek(0)
    return {source: text}


def _workbook_sheets(data: bytes, source: str, limit: int) -> dict[str, Iterator[str]]:
    import openpyxl

    found: dict[str, Iterator[str]] = {}
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limit:
                raise too_large(f"{source}, unpacked", limit)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            cells = 0
            for sheet in workbook.worksheets:
                sheet.reset_dimensions()  # the stored ones are often wrong
                lines: list[str] = []
                for row in sheet.iter_rows(values_only=True):
                    cells += len(row)
                    if cells > limit or len(lines) >= MAX_SHEET_ROWS:
                        raise too_large(f"{source}, unpacked", limit)
                    lines.append("\t".join("" if cell is None else " ".join(str(cell).split()) for cell in row))
                width = max((line.count("\t") for line in lines), default=0)
                if width * len(lines) > limit:
                    raise too_large(f"{source}, unpacked", limit)
                padded = [line + "\t" * (width - line.count("\t")) + "\n" for line in lines]
                found[f"{source}, sheet {sheet.title!r}"] = iter(padded)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InputError(f"{source}: cannot be read as an xlsx workbook ({error}); save the table as CSV") from None
    return found
