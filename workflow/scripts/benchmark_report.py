from gwbdist.benchmarks.startup_speed import build_timing, import_timings
from gwbdist.benchmarks.timing import markdown, table_timings, timings_table
from gwbdist.inputs.atomic import write_text
from gwbdist.inputs.storage import read_table, write_table
from gwbdist.jobs.job import job

with job(snakemake):
    timings = table_timings(read_table(snakemake.input.library))
    timings += [*import_timings(), build_timing(snakemake.params.python)]
    write_table(snakemake.output.table, timings_table(timings))
    write_text(snakemake.output.markdown, markdown(timings))
    print(markdown(timings))
