from pathlib import Path

from gwbdist.jobs.job import job
from gwbdist.manual.worked_pages import renew_pictures

with job(snakemake):
    renew_pictures([Path(page) for page in snakemake.input.pages])
