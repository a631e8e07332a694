from importlib import import_module

from gwbdist.inputs.storage import read_table
from gwbdist.jobs.job import job
from gwbdist.plots.style import save

with job(snakemake):
    draw = import_module(snakemake.params.plot).draw
    save(draw(read_table(snakemake.input.curves), read_table(snakemake.input.checks)), snakemake.output)
