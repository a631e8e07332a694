from gwbdist.inputs.atomic import write_text
from gwbdist.inputs.storage import columns, read_json, write_json, write_table
from gwbdist.jobs.job import job
from gwbdist.paper.audit.claims import TOPICS
from gwbdist.paper.audit.conclusions import gather
from gwbdist.paper.report.markup import as_html
from gwbdist.paper.report.verdicts import overview

with job(snakemake):
    audit = gather({topic: read_json(snakemake.input[topic]) for topic in TOPICS}, snakemake.params.standard)
    write_json(snakemake.output.summary, audit | {"scenarios": snakemake.params.scenarios})
    write_table(snakemake.output.table, columns(audit["claims"]))
    write_table(snakemake.output.slips, columns(audit["slips"]))
    write_table(snakemake.output.conclusions, columns(audit["conclusions"]))
    write_text(snakemake.output.page, as_html(overview(audit)))
