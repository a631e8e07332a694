"""Where a command's files go, and what is left when they cannot be written."""

import errno
import os

import pytest

OMEGA = "omega --scenario toy"


def names(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(("output", "stem"), [("out/", "out/omega_toy"), ("plot.png", "plot"), ("v1.2", "v1.2")])
def test_a_folder_or_a_file_as_the_output(run, tmp_path, output, stem):
    run(f"{OMEGA} --output {output}")
    assert names(tmp_path) == {stem + ending for ending in (".csv", ".pdf", ".png", "_request.json")}


def test_a_full_disk_leaves_the_earlier_results(run, tmp_path, monkeypatch, capsys):
    run(f"{OMEGA} --output mine")
    before, calls = {name: (tmp_path / name).read_bytes() for name in names(tmp_path)}, []

    def fills(_):
        calls.append(1)
        if len(calls) == 3:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", fills)
    with pytest.raises(SystemExit):
        run(f"{OMEGA} --output mine --set population.rate=3")
    assert capsys.readouterr().err.startswith("error: mine: cannot be written (No space left")
    assert {name: (tmp_path / name).read_bytes() for name in names(tmp_path)} == before


def test_a_read_only_folder_is_named(run, tmp_path, monkeypatch, capsys):
    (tmp_path / "kept").mkdir()
    monkeypatch.setattr(os, "access", lambda path, _: str(path) != "kept")  # root may write anywhere
    with pytest.raises(SystemExit):
        run(f"{OMEGA} --output kept/new/")
    assert "kept: is read-only" in capsys.readouterr().err


def test_the_default_scenario_is_announced(run):
    assert "--scenario gwtc4" in run("omega").err
    assert run("omega --scenario paper").err == ""
