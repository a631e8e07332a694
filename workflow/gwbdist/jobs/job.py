"""The frame around every script: its log, and short messages for bad input."""

import gc
import os
import sys
import tempfile
import traceback
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from gwbdist.errors import ConfigWarning, InputError, out_of_memory
from gwbdist.inputs.reading import Reading, recording
from gwbdist.paths import PACKAGE

#: Messages for the user, which the workflow repeats below Snakemake's own account of a failure.
#: Its `onstart` makes the file. As a module it has no such handler, and nothing is kept.
ERRORS = Path("logs/errors.txt")


def _store(snakemake: Any, readings: list[Reading]) -> None:
    """Add what was read to the job's summary or notes, under the key `read`."""
    for path in (snakemake.output.get(name) for name in ("summary", "notes") if readings):
        if isinstance(path, str) and path.endswith(".json"):
            from gwbdist.inputs.storage import read_json, write_json

            write_json(path, {**read_json(path), "read": [reading.as_dict() for reading in readings]})


@contextmanager
def _library_for_subprocesses() -> Iterator[None]:
    """Under conda a job has no PYTHONPATH. Only a link goes on it, lest the library's neighbours hide conda's."""
    before = os.environ.get("PYTHONPATH", "")
    if str(PACKAGE.parent) in before.split(os.pathsep) or PACKAGE.is_relative_to(Path(sys.prefix).resolve()):
        yield
        return
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, PACKAGE.name).symlink_to(PACKAGE)
        os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [folder, before]))
        try:
            yield
        finally:
            os.environ["PYTHONPATH"] = before


@contextmanager
def job(snakemake: Any) -> Iterator[None]:
    """Run a script's body. The rule's log gets what it read; its warnings and errors go to the terminal as well.

    Searching the libraries' many objects for cycles takes a fifth of a short job, as they are imported and again as
    the process ends. Both searches are put off here, so the scripts of the default build import inside this frame.
    """
    gc.set_threshold(200_000)
    Path(snakemake.log[0]).write_bytes(b"")
    with open(snakemake.log[0], "a", encoding="utf-8", buffering=1) as log, _library_for_subprocesses():

        def tell(message: str) -> None:
            print(message, file=log, flush=True)
            print(message, file=sys.stderr, flush=True)

        warnings.showwarning = lambda message, *_: tell(f"warning in {snakemake.rule}: {message}")  # type: ignore[assignment]
        warnings.simplefilter("ignore", ConfigWarning)  # the Snakefile has given these
        print(f"rule: {snakemake.rule}\nparameters: {dict(snakemake.params.items())}", file=log)
        try:
            with recording(lambda reading: print(reading, file=log)) as readings:
                yield
            _store(snakemake, readings)
        except (InputError, MemoryError) as error:
            tell(message := f"error: {out_of_memory(error) if isinstance(error, MemoryError) else error}")
            if ERRORS.exists():
                with ERRORS.open("a", encoding="utf-8") as errors:
                    print(message, file=errors)
            sys.exit(1)
        except Exception:
            traceback.print_exc(file=log)
            raise
        print(f"wrote: {', '.join(snakemake.output)}", file=log)
    gc.freeze()
