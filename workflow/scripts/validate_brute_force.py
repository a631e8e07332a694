from gwbdist.inputs.storage import write_table
from gwbdist.jobs.job import job
from gwbdist.jobs.stored import load_background
from gwbdist.validation.brute_force import brute_force
from gwbdist.validation.checks import checks_table

with job(snakemake):
    curves, checks = brute_force(load_background(snakemake), snakemake.params.seed)
    write_table(snakemake.output.curves, curves)
    write_table(snakemake.output.checks, checks_table(checks))
