from importlib import import_module

from gwbdist.jobs.job import job

with job(snakemake):
    from gwbdist.inputs.storage import read_json, write_json, write_table
    from gwbdist.jobs.stored import load_background

    study = getattr(import_module(f"gwbdist.paper.audit.{snakemake.params.module}"), snakemake.wildcards.study)
    ledger = [read_json(snakemake.input.audit)] if snakemake.input.audit else []
    table, notes = study(load_background(snakemake), *ledger)
    write_table(snakemake.output.table, table)
    write_json(snakemake.output.notes, notes)
