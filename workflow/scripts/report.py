from gwbdist.inputs.atomic import write_text
from gwbdist.inputs.storage import read_json, read_table
from gwbdist.jobs.job import job
from gwbdist.paper.report.page import Shown, report_page

with job(snakemake):
    given, params = snakemake.input, snakemake.params
    page = report_page(
        read_json(given.audit),
        dict(zip(params.figures, map(Shown, given.images, given.tables), strict=True)),
        dict(zip(params.corrected, map(Shown, given.corrected_images, given.corrected_tables), strict=True)),
        (read_table(given.pictures[0]), read_json(given.pictures[1])),
        (read_table(given.explorer[0]), read_json(given.explorer[1])),
        read_json(given.provenance),
        given.ledger,
        (read_table(given.sensitivity[0]), read_json(given.sensitivity[1])),
    )
    write_text(snakemake.output[0], page)
