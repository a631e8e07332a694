from gwbdist.jobs.job import job
from gwbdist.measurements.cross_spectrum_download import download_cross_spectrum

with job(snakemake):
    limits = snakemake.resources
    download_cross_spectrum(
        snakemake.params.url, snakemake.output.data, timeout=limits.timeout_ms / 1000, retries=limits.tries - 1
    )
