import numpy as np
import pytest
from gwbdist import Background, InputError
from gwbdist.counts.counts_file import read_rates, write_rates
from gwbdist.inputs import storage
from gwbdist.populations.grid_file import read_grids, write_grids
from scenarios import background


def test_tables_keep_their_numbers_and_text_stays_text(tmp_path):
    path = tmp_path / "table.csv"
    storage.write_table(path, {"h [1]": [-1.25e-27, 3], "short [1]": [1.0], "name": ["=1+1", 'a,"b"']})
    assert ",=" not in path.read_text()
    table = storage.read_table(path)
    np.testing.assert_equal(table, {"h [1]": [-1.25e-27, 3], "short [1]": [1, np.nan], "name": ["=1+1", 'a,"b"']})


def test_results_from_a_newer_format_are_refused(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(storage, "FORMAT_VERSION", 99)
        storage.write_json(tmp_path / "a.json", {})
        storage.write_arrays(tmp_path / "a.npz", {})
    for read, name in ((storage.read_json, "a.json"), (storage.read_arrays, "a.npz")):
        with pytest.raises(InputError, match=f"{name}: has format version 99"):
            read(tmp_path / name)


def test_a_stored_background_is_the_same_background(tmp_path):
    toy = background("toy")
    expected = toy.distribution(50, 60).pdf(1e-25)
    write_grids(tmp_path / "grid.npz", toy.grids)
    write_rates(tmp_path / "counts.npz", toy.tables)
    stored = Background(toy.scenario, read_grids(tmp_path / "grid.npz"))
    assert stored.distribution(50, 60).pdf(1e-25) == expected
    stored.tables = read_rates(tmp_path / "counts.npz")
    assert stored.tables.keys() == toy.tables.keys()
    assert stored.distribution(50, 60).pdf(1e-25) == expected
