import subprocess
import sys
from pathlib import Path

from gwbdist.errors import InputError
from gwbdist.jobs.job import job

with job(snakemake), open(snakemake.log[0], "a", encoding="utf-8") as log:
    install = ["-m", "pip", "install", "--no-deps", "--require-hashes", "-r", snakemake.input.requirements]
    for command in (
        [sys.executable, "-m", "venv", snakemake.output[0]],
        [Path(snakemake.output[0], "bin", "python"), "-I", *install],
    ):
        if subprocess.run(command, stdout=log, stderr=log).returncode:
            raise InputError(f"{snakemake.output[0]} could not be installed, which needs the network; see {log.name}")
