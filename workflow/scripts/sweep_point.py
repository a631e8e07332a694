from gwbdist.inputs.storage import write_json
from gwbdist.jobs.job import job
from gwbdist.jobs.stored import load_background
from gwbdist.studies.sweep import measure

with job(snakemake):
    write_json(snakemake.output[0], measure(load_background(snakemake), snakemake.params.frequency))
