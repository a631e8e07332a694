from pathlib import Path

from gwbdist.benchmarks.popstock_comparison import compare, run_popstock, time_grid
from gwbdist.inputs.storage import write_json, write_table
from gwbdist.jobs.job import job

with job(snakemake):
    python = Path(snakemake.input.environment, "bin", "python")
    theirs = run_popstock(python, snakemake.params.importance, snakemake.params.max_samples)
    table, notes = compare(theirs, time_grid())
    write_table(snakemake.output.table, table)
    write_json(snakemake.output.notes, notes)
