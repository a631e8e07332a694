"""The files that install the project and present it: dependencies, conda, the catalog and GitHub's workflow."""

import ast
import os
import re
import shutil
import subprocess
import sys
import tomllib

import pytest
import yaml
from gwbdist.paths import ROOT
from packaging.requirements import Requirement

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
REQUIRED = {item.name: item.specifier for item in map(Requirement, PROJECT["dependencies"])}
#: The package that brings each module of another name.
PACKAGES = {"PIL": "pillow", "yaml": "pyyaml", "markupsafe": "jinja2", "pydantic_core": "pydantic"}
ON_PYPI = {"lal": "lalsuite", "lalsimulation": "lalsuite"}
IN_CONDA = {"astropy": "astropy-base", "matplotlib": "matplotlib-base"} | {name: f"python-{name}" for name in ON_PYPI}


def imported(file):
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module
        elif isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("require", "import_module"):
            yield from (argument.value for argument in node.args[:1] if isinstance(argument, ast.Constant))


@pytest.fixture(scope="module")
def needed():
    """A file called *_worker.py runs in another code's environment, and maths.py in Sphinx's."""
    files = [file for file in (ROOT / "workflow").rglob("*.py") if not file.stem.endswith(("_worker", "maths"))]
    modules = {name.partition(".")[0] for file in files for name in imported(file)}
    found = {PACKAGES.get(name, name) for name in modules - sys.stdlib_module_names - {"gwbdist"}}
    assert {"numpy", "urllib3", "mpmath", "snakemake"} <= found
    return found


def test_every_import_is_declared(needed):
    extras = {Requirement(item).name for group in PROJECT["optional-dependencies"].values() for item in group}
    assert {ON_PYPI.get(name, name) for name in needed} - REQUIRED.keys() - extras == set()
    assert "2.1.0" not in REQUIRED["urllib3"]  # it has no read1


def test_the_conda_file_covers_every_import(needed):
    *conda, pip = yaml.safe_load((ROOT / "envs/environment.yaml").read_bytes())["dependencies"]
    listed = {
        item.name: item.specifier for item in (Requirement(line.replace(" =", "==")) for line in conda + pip["pip"])
    }
    # A Snakemake of the job's own would hide the host's, whose objects the job must unpickle.
    assert {IN_CONDA.get(name, name) for name in needed} - listed.keys() == {"snakemake"}
    for name, versions in (item for item in REQUIRED.items() if item[0] != "snakemake"):
        least = next(clause.version for clause in listed[IN_CONDA.get(name, name)] if clause.operator in (">=", "=="))
        assert least in versions, name


def test_the_catalogs_standard():
    assert yaml.safe_load((ROOT / ".snakemake-workflow-catalog.yml").read_bytes())["usage"]["software-stack-deployment"]
    for name in ("Snakefile", "workflow/Snakefile", "config/README.md", "workflow/schemas/config.schema.yaml"):
        assert (ROOT / name).is_file()
    assert {"snakemake", "workflow"} <= set(re.findall(r"\w+", (ROOT / "README.md").read_text("utf-8").lower()))


def test_githubs_workflow():
    jobs = yaml.safe_load((ROOT / ".github/workflows/ci.yml").read_bytes())["jobs"]
    first_on_node_24 = {"checkout": 5, "setup-python": 6, "upload-artifact": 6}
    first_on_node_24 |= {"upload-pages-artifact": 5, "deploy-pages": 5}
    for action in (step["uses"] for job in jobs.values() for step in job["steps"] if "uses" in step):
        name, major = re.fullmatch(r"actions/(.+)@v(\d+)", action).groups()
        assert int(major) >= first_on_node_24[name], action
    assert f">={jobs['reproduce']['strategy']['matrix']['python'][0]}" == PROJECT["requires-python"]
    assert any(re.search(r"verify .*source=download", step.get("run", "")) for step in jobs["download"]["steps"])
    assert [name for name, job in jobs.items() if "write" in job.get("permissions", {}).values()] == ["publish"]


@pytest.mark.parametrize(
    ("minor", "compiler", "stops"), [(14, "false", True), (14, "true", False), (13, "false", False)]
)
def test_a_missing_compiler_is_named_before_pip_runs(tmp_path, minor, compiler, stops):
    """The stand-in for Python claims a version, and has no interpreter from which to make an environment."""
    shutil.copytree(ROOT / "envs", tmp_path / "envs")
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    python = tmp_path / "python"
    claims = f"import sys, sysconfig; sys.version_info = (3, {minor}); sys._base_executable = 'false'"
    python.write_text(f'#!/bin/sh\nexec "{sys.executable}" -S -c "{claims}; $2"\n')
    python.chmod(0o755)
    environment = os.environ | {"PYTHON": str(python), "CC": compiler}
    said = subprocess.run([tmp_path / "envs/setup"], env=environment, capture_output=True, text=True).stderr
    assert ("needs a C compiler" in said, "Installing" in said) == (stops, not stops)
