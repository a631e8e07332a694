"""`gwbdist examples`."""

from gwbdist.paths import ROOT


def test_the_examples_are_written_and_an_edited_one_is_kept(run, tmp_path):
    run("examples")
    assert {file.name for file in tmp_path.glob("examples/*")} == {file.name for file in ROOT.glob("examples/*.py")}
    (tmp_path / "examples/white_dwarfs.py").write_text("mine")
    assert "white_dwarfs.py is there already" in run("examples").out
    assert (tmp_path / "examples/white_dwarfs.py").read_text() == "mine"
