"""How jobs get their Python: from any path, and under conda."""

import site
import subprocess
import venv

import pytest
from gwbdist.paths import PACKAGE
from project import Project

ONE_JOB = "results/provenance.json"
FOUR_JOBS = "figures/fig01_source_density.png", ONE_JOB


def bare_environment(folder):
    venv.create(folder, symlinks=True)
    return folder / "bin/python"


@pytest.mark.workflow
@pytest.mark.parametrize("targets", [[ONE_JOB], pytest.param(FOUR_JOBS, marks=pytest.mark.slow)])
def test_an_environment_under_a_path_with_a_space_and_an_accent(tmp_path, targets):
    project = Project(tmp_path / "Zoë's (new) thèse")
    project.python = bare_environment(project.folder / ".venv")
    (packages,) = project.folder.glob(".venv/lib/*/site-packages")
    (packages / "ours.pth").write_text("\n".join(site.getsitepackages()))
    project.run(*targets, "--cores=2", command=["snakemake"])
    assert all((project.folder / target).exists() for target in targets)


def test_a_jobs_subprocesses_find_the_library_without_pythonpath(tmp_path):
    """As under conda: the job has the library on `sys.path` alone, and its interpreter has never heard of it."""
    code = f"""
import subprocess, sys, types
sys.path.append({str(PACKAGE.parent)!r})
from gwbdist.jobs.job import job
with job(types.SimpleNamespace(log=["log"], rule="a", params={{}}, output=[])):
    subprocess.run([sys.executable, "-c", "import gwbdist.paths as p; print(p.PACKAGE)"], check=True)
"""
    printed = subprocess.check_output([bare_environment(tmp_path / "env"), "-c", code], cwd=tmp_path, env={}, text=True)
    assert printed.strip() == str(PACKAGE)
