"""Another workflow imports ours from a git URL, in the form that snakedeploy writes, with gwbdist not installed."""

import shutil
import site
import subprocess
import venv

import pytest
from gwbdist.inputs.storage import read_json
from project import Project

pytestmark = [pytest.mark.workflow, pytest.mark.slow]
SNAKEFILE = """
configfile: "config/config.yaml"

module gwbdist:
    snakefile:
        "git+file://{repository}/workflow/Snakefile@v1"
    config:
        config

use rule * from gwbdist
"""


@pytest.fixture
def user(tmp_path):
    ours = Project(tmp_path / "gwbdist")
    for command in ("init -q", "add .", "-c user.name=test -c user.email=test@localhost commit -qm test", "tag v1"):
        subprocess.run(["git", *command.split()], cwd=ours.folder, check=True)
    shutil.rmtree(ours.folder / "workflow")  # only the commit can serve
    venv.create(tmp_path / "env", symlinks=True)
    (packages,) = tmp_path.glob("env/lib/*/site-packages")
    (packages / "dependencies.pth").write_text("\n".join(site.getsitepackages()))
    text = SNAKEFILE.format(repository=ours.folder)

    ours.folder, ours.python = tmp_path / "study", tmp_path / "env/bin/python"
    del ours.environment["PYTHONPATH"]
    ours.environment["XDG_CACHE_HOME"] = str(tmp_path / "cache")
    for name in ("config", "workflow"):
        (ours.folder / name).mkdir(parents=True)
    (ours.folder / "workflow/Snakefile").write_text(text)
    assert "No module named gwbdist" in ours.run(command=["gwbdist"], succeeds=False)
    return ours


def test_a_module_import_runs_with_the_users_config(user):
    user.configure(detector={"noise_curve": "ET-D"})
    user.run("--cores=2", "fig04_energy_spectrum", command=["snakemake"])
    assert (user.folder / "figures/fig04_energy_spectrum.pdf").read_bytes().startswith(b"%PDF")
    assert read_json(user.folder / "results/scenarios/paper/fig04_energy_spectrum.json")["detector"] == "ET-D"
    assert "Nothing to be done" in user.run("--cores=2", "fig04_energy_spectrum", command=["snakemake"])
    planned = user.run("--dry-run", "--quiet=rules", command=["snakemake"])
    assert "ledger" in planned
    assert "fig10_magnification" in planned
