from gwbdist.inputs.storage import write_json, write_table
from gwbdist.jobs.job import job
from gwbdist.studies.literature import compute

with job(snakemake):
    table, notes = compute()
    write_table(snakemake.output.table, table)
    write_json(snakemake.output.notes, notes)
