from gwbdist.inputs.storage import read_json, write_table
from gwbdist.jobs.job import job
from gwbdist.plots.style import save
from gwbdist.studies.sweep import gather
from gwbdist.studies.sweep_plot import draw

with job(snakemake):
    points = snakemake.params.points
    table = gather(points, [read_json(path) for path in snakemake.input.points])
    write_table(snakemake.output.table, table)
    save(draw(table, list(next(iter(points.values())))), snakemake.output.figure)
