from gwbdist.inputs.atomic import write_text
from gwbdist.inputs.storage import read_json
from gwbdist.jobs.job import job
from gwbdist.paper.report.pages import ledger_page, provenance_page

with job(snakemake):
    write_text(snakemake.output.ledger, ledger_page(read_json(snakemake.input.audit)))
    write_text(snakemake.output.provenance, provenance_page(read_json(snakemake.input.provenance)))
