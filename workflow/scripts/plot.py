from importlib import import_module
from pathlib import Path

from gwbdist.jobs.job import job

with job(snakemake):
    from gwbdist.inputs.atomic import write_bytes
    from gwbdist.inputs.storage import read_json, read_table
    from gwbdist.paper.figures.scenario import named
    from gwbdist.plots.style import save

    draw = import_module(snakemake.params.plot).draw
    figure = draw(read_table(snakemake.input.table), read_json(snakemake.input.notes))
    title = snakemake.params.get("title")
    save(named(figure, title) if title else figure, [snakemake.output.pdf, snakemake.output.png])
    if snakemake.output.get("table"):
        write_bytes(snakemake.output.table, Path(snakemake.input.table).read_bytes())
