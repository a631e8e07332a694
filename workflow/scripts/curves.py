from importlib import import_module

from gwbdist.jobs.job import job

with job(snakemake):
    from gwbdist.inputs.storage import write_json, write_table
    from gwbdist.jobs.stored import load_background

    figure = import_module(f"gwbdist.paper.figures.{snakemake.wildcards.figure}.table")
    table, notes = figure.compute(load_background(snakemake))
    write_table(snakemake.output.table, table)
    write_json(snakemake.output.notes, notes)
