from pathlib import Path

from gwbdist.jobs.job import job
from gwbdist.manual.site import build_site

with job(snakemake):
    build_site(Path(snakemake.input.environment, "bin", "python"), snakemake.input.report, snakemake.output[0])
    print(f"Open {snakemake.output[0]}/index.html.")
