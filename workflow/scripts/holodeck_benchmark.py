from pathlib import Path

from gwbdist.benchmarks.holodeck_comparison import compare, run_holodeck
from gwbdist.inputs.storage import write_json, write_table
from gwbdist.jobs.job import job

with job(snakemake):
    python = Path(snakemake.input.environment, "bin", "python")
    table, notes = compare(run_holodeck(python, snakemake.params.realisations))
    write_table(snakemake.output.table, table)
    write_json(snakemake.output.notes, notes)
