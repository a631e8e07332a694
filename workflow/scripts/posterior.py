from gwbdist.config.posterior import PosteriorConfig
from gwbdist.config.scenario import Scenario
from gwbdist.inputs.storage import write_json, write_table
from gwbdist.jobs.job import job
from gwbdist.studies.posterior import compute

with job(snakemake):
    table, notes = compute(PosteriorConfig(**snakemake.params.posterior), Scenario(**snakemake.params.scenario))
    write_table(snakemake.output.table, table)
    write_json(snakemake.output.notes, notes)
