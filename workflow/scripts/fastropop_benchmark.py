from pathlib import Path

from gwbdist.benchmarks.fastropop_comparison import compare, run_fastropop
from gwbdist.inputs.storage import write_json, write_table
from gwbdist.jobs.job import job

with job(snakemake):
    table, notes = compare(run_fastropop(Path(snakemake.input.environment, "bin", "python"), snakemake.params.draws))
    write_table(snakemake.output.table, table)
    write_json(snakemake.output.notes, notes)
