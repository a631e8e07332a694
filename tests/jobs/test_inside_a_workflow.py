"""Our rules inside a user's workflow, which must run as it would alone."""

import pytest
from project import Project

pytestmark = [pytest.mark.workflow, pytest.mark.slow]
INCLUDING = """
import sys

include: "workflow/Snakefile"

rule mine:
    output: "mine.txt"
    script: "scripts/plot.py"

rule quoted:
    output: "quoted.txt"
    shell: "{sys.executable:q} -c 'print(7)' > {output}"
"""
WITH_PREFIX = """
module gwbdist:
    snakefile: "workflow/Snakefile"
    config: {"scenarios": {"mine": {"population": {"model": "samples", "file": SAMPLES, "rate": 20}}}}
    prefix: "theirs"

use rule * from gwbdist
"""


def test_a_users_script_and_interpreter_are_left_alone(tmp_path):
    project = Project(tmp_path)
    if " " in project.python:
        pytest.skip("the interpreter's path needs quoting")
    (tmp_path / "Snakefile").write_text(INCLUDING)
    (tmp_path / "scripts").mkdir()
    (tmp_path / "scripts/plot.py").write_text("unclosed = open(snakemake.output[0], 'w')\nunclosed.write('mine')\n")
    targets = "mine", "quoted", "fig01_source_density", "results/provenance.json"
    project.run(*targets, "--cores=2", command=["snakemake"])
    assert project.contents("*.txt") == {"mine.txt": b"mine", "quoted.txt": b"7\n"}


def test_bad_input_under_a_prefix_gets_no_traceback(tmp_path):
    project, samples = Project(tmp_path), tmp_path / "samples.csv"
    samples.write_text("m1,m2\n30,-5\n")
    (tmp_path / "Snakefile").write_text(WITH_PREFIX.replace("SAMPLES", repr(str(samples))))
    target = "theirs/results/scenarios/mine/population.npz"
    output = project.run(target, "--cores=1", command=["snakemake"], succeeds=False)
    assert f"error: {samples}" in output
    assert "Traceback" not in output
