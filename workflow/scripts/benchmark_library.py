from gwbdist.benchmarks.library_speed import library_timings
from gwbdist.benchmarks.timing import timings_table
from gwbdist.inputs.storage import write_table
from gwbdist.jobs.job import job

with job(snakemake):
    write_table(snakemake.output[0], timings_table(library_timings()))
