import shlex

import pytest
from gwbdist.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command line in an empty folder, and return what it printed as `out` and `err`."""
    monkeypatch.chdir(tmp_path)

    def command(line):
        main(shlex.split(line))
        return capsys.readouterr()

    return command
