from gwbdist.jobs.job import job
from gwbdist.manual.committed import check, renew
from gwbdist.paths import ROOT

with job(snakemake):
    images = {name: snakemake.input[name] for name in snakemake.params.gallery}
    (renew if snakemake.rule == "docs" else check)(ROOT, snakemake.input.pages, images)
