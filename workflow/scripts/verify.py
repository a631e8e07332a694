from gwbdist.inputs.catalog.events import read_events
from gwbdist.jobs.job import job
from gwbdist.paper.drift import verify
from gwbdist.paper.revisions import revisions

with job(snakemake):
    given = snakemake.input
    revised = revisions(read_events(given.download, through_o3=True)) if given.download else []
    print(verify(given.fresh, given.reference, revised))
