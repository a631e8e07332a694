import json

from gwbdist.inputs.atomic import write_text
from gwbdist.jobs.job import job
from gwbdist.paper.report.captions import Caption
from gwbdist.paper.report.pages import figure_page

with job(snakemake):
    given, params = snakemake.input, snakemake.params
    caption = Caption(params.title, params.caption)
    write_text(
        snakemake.output[0],
        figure_page(caption, given.image, given.table, given.sources, json.loads(params.parameters)),
    )
