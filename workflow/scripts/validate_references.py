from gwbdist.inputs.storage import write_table
from gwbdist.jobs.job import job
from gwbdist.jobs.stored import load_background
from gwbdist.validation.checks import checks_table
from gwbdist.validation.references import references

with job(snakemake):
    curves, checks = references({name: load_background(snakemake, f"{name}_") for name in snakemake.params.names})
    write_table(snakemake.output.curves, curves)
    write_table(snakemake.output.checks, checks_table(checks))
