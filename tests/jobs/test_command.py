"""What `gwbdist run` says before any job."""

import re

import pytest
from gwbdist.cli import main
from gwbdist.jobs.targets import TARGETS
from gwbdist.paths import ROOT
from project import Project


def test_the_help_is_one_screen_with_the_manuals_targets(capsys):
    main(["run", "--help"])
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) <= 24
    assert max(map(len, lines)) <= 100
    table = (ROOT / "docs/workflow.md").read_text(encoding="utf-8").split("## Targets")[1].split("\n## ")[0]
    documented = re.findall(r"`(\w+)`", " ".join(re.findall(r"(?m)^\|([^|]*)\|", table)))
    assert set(documented) == set(", ".join(TARGETS).split(", "))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--config a:b=c", "as in a.b=c"),
        ("--config source=bundled report", "put it before --config"),
        ("--corse 2", "--corse: is not understood"),
    ],
)
def test_a_bad_option_gets_one_line(arguments, message, capsys, tmp_path):
    with pytest.raises(SystemExit, match="2"):
        main(["run", f"--directory={tmp_path}", *arguments.split()])
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line


@pytest.mark.workflow
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("reprot", "unknown target 'reprot'; did you mean 'report'?"),
        pytest.param("fig4", "did you mean 'fig04_energy_spectrum'?", marks=pytest.mark.slow),
        pytest.param("figures_papr", "did you mean 'paper'?", marks=pytest.mark.slow),
        pytest.param("results/scenarios/papr/population.npz", "did you mean 'paper'?", marks=pytest.mark.slow),
        pytest.param("source=download", "goes after --config", marks=pytest.mark.slow),
    ],
)
def test_a_bad_target_gets_one_line(arguments, message, tmp_path):
    (line,) = Project(tmp_path).run(*arguments.split(), succeeds=False).splitlines()
    assert message in line
