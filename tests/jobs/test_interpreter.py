"""How jobs get their Python: from any path, by way of the worker, and under conda."""

import os
import site
import socket
import subprocess
import sys
import time
import venv
from pathlib import Path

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


@pytest.mark.slow
def test_the_worker_changes_no_result(tmp_path):
    shared, apart = Project(tmp_path / "shared"), Project(tmp_path / "apart")
    apart.environment["GWBDIST_WORKER"] = "0"
    for project in (shared, apart):
        project.run(*FOUR_JOBS)
    assert shared.contents("figures/*", "results/**/*.*") == apart.contents("figures/*", "results/**/*.*")
    rows = [
        (project.folder / "benchmarks/population_grid/toy.tsv").read_text().split("\n")[1].split("\t")
        for project in (shared, apart)
    ]
    assert (rows[0][3], rows[1][3] == "NA") == ("NA", False)  # only the first went through the worker
    assert float(rows[0][2]) > 50  # MB: the job's memory, not the relay's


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


@pytest.fixture(scope="module")
def worker(tmp_path_factory):
    if sys.platform != "linux":
        pytest.skip("only Linux has the worker")
    project = Project(tmp_path_factory.mktemp("worker"))
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(project.folder / "socket"))
        listener.listen()
        command = [sys.executable, "-m", "gwbdist.jobs.worker", str(listener.fileno()), project.folder]
        options = {"stdin": subprocess.PIPE, "pass_fds": [listener.fileno()], "env": project.environment}
        with subprocess.Popen(command, **options) as process:
            yield project
    assert process.returncode == 0  # it ends when its input is closed


def start(worker, code, name="tmp1.plot.py", threads="1", address="socket"):
    (worker.folder / name).write_text(f"import os, sys, time\n{code}")
    return subprocess.Popen(
        [sys.executable, "-I", "-S", PACKAGE / "glue/relay.py", address, name],
        cwd=worker.folder,
        env=os.environ | {"OMP_NUM_THREADS": threads, "MARK": "é"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def is_forked(worker, **options):
    process = start(worker, "print('numpy' in sys.modules, os.environ['MARK']); sys.exit(3)", **options)
    answer, mark = process.communicate()[0].split()
    assert (mark, process.returncode) == ("é", 3)
    return answer == "True"


def test_the_worker_takes_our_scripts_and_leaves_the_rest_to_python(worker):
    assert is_forked(worker)
    assert not is_forked(worker, name="tmp1.somebody_elses.py")
    assert not is_forked(worker, threads="2")
    assert not is_forked(worker, address="nobody")
    with worker.edited("workflow/gwbdist/constants.py", "# a change during the run\n"):
        assert not is_forked(worker)


@pytest.mark.parametrize(("code", "said"), [("1 / 0", "ZeroDivisionError"), ("os.kill(os.getpid(), 9)", "killed")])
def test_a_failure_is_a_failure(worker, code, said):
    process = start(worker, code)
    assert said in process.communicate()[0]
    assert process.returncode == 1


def test_a_job_ends_with_its_relay(worker):
    process = start(worker, "print(os.getpid(), flush=True); time.sleep(600)")
    job = Path("/proc", process.stdout.readline().strip())
    assert job.exists()
    process.kill()
    process.communicate(timeout=60)
    deadline = time.monotonic() + 60
    while job.exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    assert not job.exists()
