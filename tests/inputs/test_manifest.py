"""The bundled files are the ones that the manifest describes."""

import hashlib
import subprocess
import sys

import pytest
from gwbdist.inputs.manifest import MANIFEST, bundled_curve, curve_url
from gwbdist.paths import DATA

ENTRIES = [MANIFEST["events"], *MANIFEST["noise_curves"], *MANIFEST["waveforms"]]


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry["file"])
def test_checksum_source_and_licence(entry):
    assert hashlib.sha256((DATA / entry["file"]).read_bytes()).hexdigest() == entry["sha256"]
    assert entry["source"] and entry["licence"]


def test_every_table_is_listed():
    tables = {
        path.relative_to(DATA).as_posix() for pattern in ("*.csv", "*.txt", "*.npz") for path in DATA.rglob(pattern)
    }
    assert tables == {entry["file"] for entry in ENTRIES}


@pytest.mark.parametrize(
    ("alias", "name"),
    [("aplus", "A+"), ("Advanced LIGO design", "aLIGO"), ("et_d", "ET-D"), ("COSMIC-EXPLORER", "CE")],
)
def test_aliases(alias, name):
    assert bundled_curve(alias) == bundled_curve(name) is not None
    assert curve_url(alias) == curve_url(name)


def test_other_names_are_not_curves():
    assert bundled_curve("aplus.txt") is None
    assert curve_url("A") is None


@pytest.mark.parametrize(
    ("modules", "heavy"),
    [
        ("gwbdist.inputs.manifest", {"numpy"}),
        ("gwbdist.inputs.downloads, gwbdist.studies.latest", {"pandas", "scipy.stats", "requests", "openpyxl"}),
    ],
)
def test_imports_stay_light(modules, heavy):
    code = f"import sys, {modules}; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert heavy.isdisjoint(loaded)
