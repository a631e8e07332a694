from gwbdist.inputs.storage import write_table
from gwbdist.jobs.job import job
from gwbdist.jobs.stored import load_background
from gwbdist.validation.checks import checks_table
from gwbdist.validation.time_domain import time_domain

with job(snakemake):
    curves, checks = time_domain(load_background(snakemake), snakemake.params.seed)
    write_table(snakemake.output.curves, curves)
    write_table(snakemake.output.checks, checks_table(checks))
