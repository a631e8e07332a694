"""Writing a file so that a reader sees its old content or its new content, never a part."""

import os
import uuid
from contextlib import suppress
from pathlib import Path


def write_bytes(path: str | Path, data: bytes) -> None:
    """Replace `path` with `data` in one step, creating its parent folders. An error names `path`."""
    path = Path(path)
    # Not `tempfile`: its files are private to the user, whatever the umask.
    partial = path.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(partial, path)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None
    finally:
        with suppress(OSError):
            partial.unlink()


def write_text(path: str | Path, text: str) -> None:
    """As `write_bytes`, in UTF-8 and with the line ends as given."""
    write_bytes(path, text.encode("utf-8"))
