from pathlib import Path

from gwbdist.inputs.storage import read_json, read_table, write_json
from gwbdist.jobs.job import job
from gwbdist.paper.drift import sample

with job(snakemake):
    tables = {Path(path).stem: read_table(path) for path in snakemake.input.tables}
    write_json(snakemake.output[0], sample(read_json(snakemake.input.audit), tables))
