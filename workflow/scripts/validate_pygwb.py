from pathlib import Path

from gwbdist.inputs.storage import write_table
from gwbdist.jobs.job import job
from gwbdist.validation.checks import checks_table
from gwbdist.validation.pygwb_comparison import compare, run_pygwb

with job(snakemake):
    theirs = run_pygwb(Path(snakemake.input.environment, "bin", "python"))
    write_table(snakemake.output.checks, checks_table(compare(theirs)))
