"""The table of old import paths."""

import re
import subprocess
import sys
from importlib import import_module

import pytest
from gwbdist._moved import MODULES, NAMES
from gwbdist.paths import ROOT


def test_an_old_path_gives_the_objects_of_the_new_one():
    for old, new in MODULES.items():
        if not old.endswith("_worker"):  # those run in another code's environment
            before, after = import_module(f"gwbdist.{old}"), import_module(f"gwbdist.{new}")
            names = {name for name in vars(after) if name[0] != "_" and f"{old}.{name}" not in MODULES}
            assert all(getattr(before, name) is getattr(after, name) for name in names), old
    for old, names in NAMES.items():
        for name, (module, new) in ((name, place.split(":")) for name, place in names.items()):
            assert getattr(import_module(f"gwbdist.{old}"), name) is getattr(import_module(f"gwbdist.{module}"), new)


def test_the_ways_to_import_in_a_new_process():
    code = """
import gwbdist.sources.populations.samples.titles
from gwbdist.sources import spectrum
from gwbdist.plots import fig01_source_density
from gwbdist.sources.populations.custom import *
assert gwbdist.sources.grid.MergerRates.__module__ == "gwbdist.populations.grid"
assert spectrum.__spec__.name == "gwbdist.counts.spectrum" and fig01_source_density.draw
assert CallablePopulation is gwbdist.CallablePopulation and SampledPopulation is gwbdist.SampledPopulation
"""
    subprocess.run([sys.executable, "-W", "error", "-c", code], check=True)
    with pytest.raises(ModuleNotFoundError):
        import_module("gwbdist.sources.nothing")


def test_the_project_uses_no_old_path():
    old = re.compile(rf"\bgwbdist\.({'|'.join(map(re.escape, MODULES))})\b")
    assert old.search("from gwbdist.storage import read_json")
    folders = [ROOT / name for name in ("workflow", "docs", "examples", "tests")]
    files = [file for folder in folders for kind in ("py", "smk", "md") for file in folder.rglob(f"*.{kind}")]
    allowed = ("test_moved.py", "test_interface.py", "upgrading.md")
    assert [str(f) for f in files if f.name not in allowed and old.search(f.read_text(encoding="utf-8"))] == []
