from gwbdist.inputs.downloads import download_noise_curve
from gwbdist.inputs.noise import read_noise_curve
from gwbdist.jobs.job import job

with job(snakemake):
    download_noise_curve(
        snakemake.params.url,
        snakemake.output.data,
        expected=read_noise_curve(snakemake.params.curve),
        timeout=snakemake.resources.timeout_ms / 1000,
        retries=snakemake.resources.tries - 1,
    )
