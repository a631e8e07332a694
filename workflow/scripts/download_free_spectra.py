from gwbdist.inputs.free_spectrum_download import download_free_spectra
from gwbdist.jobs.job import job

with job(snakemake):
    limits = snakemake.resources
    download_free_spectra(
        snakemake.params.url, snakemake.output.data, timeout=limits.timeout_ms / 1000, retries=limits.tries - 1
    )
