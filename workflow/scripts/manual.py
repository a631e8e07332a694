from pathlib import Path

from gwbdist.inputs.atomic import write_text
from gwbdist.inputs.storage import read_json, read_table
from gwbdist.jobs.job import job
from gwbdist.manual.api_reference import api_reference
from gwbdist.manual.audit_pages import audit_page, gallery_page, headline
from gwbdist.manual.config_reference import config_reference
from gwbdist.manual.config_schema import config_schema_text

with job(snakemake):
    given, audit = snakemake.input, read_json(snakemake.input.audit)
    pages = {
        "audit.md": audit_page(
            audit, read_table(given.corrections), read_table(given.sensitivity), read_json(given.search)
        ),
        "gallery.md": gallery_page(),
        "config.md": config_reference(),
        "config.schema.yaml": config_schema_text(),
        "api.md": api_reference(),
        "headline.md": headline(audit),
    }
    for path in snakemake.output:
        write_text(path, pages[Path(path).name])
