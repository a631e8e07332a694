from gwbdist.inputs.catalog.download import renew_events
from gwbdist.jobs.job import job

with job(snakemake):
    params, limits = snakemake.params, snakemake.resources
    options = {"timeout": limits.timeout_ms / 1000, "retries": limits.tries - 1}
    renew_events(params.url, snakemake.output.data, snakemake.input.earlier, params.began, **options)
