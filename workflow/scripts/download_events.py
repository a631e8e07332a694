from gwbdist.inputs.catalog.download import download_events
from gwbdist.jobs.job import job

with job(snakemake):
    limits = snakemake.resources
    download_events(
        snakemake.params.url, snakemake.output.data, timeout=limits.timeout_ms / 1000, retries=limits.tries - 1
    )
