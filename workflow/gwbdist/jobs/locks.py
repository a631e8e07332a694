"""Keep a second run out of a folder, and clear the locks of a killed one: only those that are provably its own."""

import fcntl
import json
import os
import socket
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from gwbdist.errors import InputError

#: The open marker of this process's run, in which `claim` writes down Snakemake's locks.
_MARKERS: list[IO[str]] = []


def _identity(lock: Path) -> list[int]:
    """What tells a lock file from a later one of the same name."""
    status = lock.stat()
    return [status.st_ino, status.st_mtime_ns, status.st_size]


def _exists(process: int) -> bool:
    try:
        os.kill(process, 0)
    except OSError as error:
        return not isinstance(error, ProcessLookupError)
    return True


def _record(marker: IO[str]) -> dict[str, Any]:
    marker.seek(0)
    try:
        record = json.loads(marker.read())
        return {"host": str(record["host"]), "process": int(record["process"]), "locks": dict(record["locks"])}
    except (ValueError, KeyError, TypeError):
        return {"host": None, "process": None, "locks": {}}


def _clear_dead_locks(state: Path, record: dict[str, Any], holds_marker: bool) -> None:
    """The system frees a marker when its holder dies. Where it cannot lock files, the process must be gone."""
    own = [lock for lock in state.glob("locks/*") if record["locks"].get(lock.name) == _identity(lock)]
    if own and record["host"] != socket.gethostname():
        raise InputError(f"a run on {record['host']} has locked this folder. If it has ended, add --unlock once")
    if own and not holds_marker and _exists(record["process"]):
        raise InputError(f"process {record['process']} has locked this folder. If it is no run, add --unlock once")
    for lock in own:
        lock.unlink()
    if any(state.glob("locks/*")):
        raise InputError("Snakemake has locked this folder. If it is not running, add --unlock once, then repeat")


@contextmanager
def sole_run(state: Path, unlocking: bool = False) -> Iterator[None]:
    """Be the only run in the folder whose `.snakemake` is `state`."""
    with (state / "gwbdist.lock").open("a+", encoding="utf-8", errors="replace") as marker:
        try:
            fcntl.flock(marker, fcntl.LOCK_EX | fcntl.LOCK_NB)
            holds_marker = True
        except BlockingIOError:
            raise InputError("another run is working in this folder; wait for it to end, or stop it") from None
        except OSError:  # some cluster file systems have no locks
            holds_marker = False
        if not unlocking:
            _clear_dead_locks(state, _record(marker), holds_marker)
        marker.truncate(0)
        _MARKERS.append(marker)
        try:
            yield
        finally:
            _MARKERS.remove(marker)


def claim(state: Path, *locked: Iterable[Any]) -> None:
    """Write down the lock files that list exactly one of these sets of files. Does nothing outside `sole_run`."""
    for marker in _MARKERS:
        wanted, locks = [set(map(str, files)) for files in locked], {}
        for lock in state.glob("locks/*"):
            with suppress(FileNotFoundError):
                if set(lock.read_text(errors="surrogateescape").splitlines()) in wanted:
                    locks[lock.name] = _identity(lock)
        marker.truncate(0)
        json.dump({"host": socket.gethostname(), "process": os.getpid(), "locks": locks}, marker)
        marker.flush()
