from gwbdist.inputs.storage import write_json
from gwbdist.jobs.job import job
from gwbdist.paper.report.provenance import provenance

with job(snakemake):
    write_json(snakemake.output[0], provenance(snakemake.input.files, snakemake.params.commit))
