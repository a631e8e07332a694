from gwbdist.inputs.storage import write_json, write_table
from gwbdist.jobs.job import job
from gwbdist.jobs.stored import load_background
from gwbdist.studies.search import compute

with job(snakemake):
    table, notes = compute(load_background(snakemake))
    write_table(snakemake.output.table, table)
    write_json(snakemake.output.notes, notes)
