"""`gwbdist run` clears the locks that its own killed run left on this host, and no others."""

import errno
import fcntl
import json
import os
import subprocess
import sys

import pytest
from gwbdist import InputError
from gwbdist.jobs.locks import claim, sole_run


def lock(state, name="0.output.lock", text="a.csv\nb.csv\n"):
    (state / "locks").mkdir(exist_ok=True)
    (state / "locks" / name).write_text(text)
    return state / "locks" / name


@pytest.fixture
def killed(tmp_path):
    """A folder's state as a run leaves it that never gets to unlock."""
    with sole_run(tmp_path):
        lock(tmp_path)
        claim(tmp_path, ["b.csv", "a.csv"])
    return tmp_path


def rewrite(state, **changes):
    marker = state / "gwbdist.lock"
    marker.write_text(json.dumps(json.loads(marker.read_text()) | changes))


def refused(state, message):
    before = {path: path.read_bytes() for path in state.rglob("*.lock")}
    with pytest.raises(InputError, match=message), sole_run(state):
        pass
    assert {path: path.read_bytes() for path in state.rglob("*.lock")} == before


def test_our_dead_locks_are_cleared(killed):
    with sole_run(killed):
        assert not list(killed.glob("locks/*"))
        refused(killed, "another run is working")


def test_a_plain_snakemake_that_began_after_an_unlock_keeps_its_locks(killed):
    (killed / "locks/0.output.lock").unlink()
    again = lock(killed)
    os.utime(again, ns=(0, again.stat().st_mtime_ns + 10**9))
    refused(killed, "Snakemake has locked this folder")
    with sole_run(killed, unlocking=True):
        assert again.exists()


def test_a_lock_on_other_files_is_never_claimed(tmp_path):
    with sole_run(tmp_path):
        ours, theirs = lock(tmp_path), lock(tmp_path, "1.output.lock", "c.csv\n")
        claim(tmp_path, ["a.csv", "b.csv"])
    with pytest.raises(InputError, match="Snakemake has locked"), sole_run(tmp_path):
        pass
    assert (ours.exists(), theirs.exists()) == (False, True)


def test_another_hosts_locks_are_kept(killed):
    rewrite(killed, host="node17")
    refused(killed, "a run on node17")


def test_the_mark_of_the_released_version_proves_nothing(killed):
    (killed / "gwbdist.lock").write_text("running\n")
    refused(killed, "--unlock")


def test_without_file_locks_the_process_must_be_gone(killed, monkeypatch):
    def unsupported(*_):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(fcntl, "flock", unsupported)
    refused(killed, f"process {os.getpid()} has locked")
    rewrite(killed, process=int(subprocess.check_output([sys.executable, "-Sc", "import os; print(os.getpid())"])))
    with sole_run(killed):
        assert not list(killed.glob("locks/*"))
