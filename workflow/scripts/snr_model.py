from gwbdist.inputs.catalog.events import read_events
from gwbdist.inputs.storage import write_json, write_table
from gwbdist.jobs.job import job
from gwbdist.jobs.stored import load_background
from gwbdist.studies.snr_model import compute

with job(snakemake):
    events = read_events(snakemake.input.events, through_o3=snakemake.params.through_o3, table=snakemake.params.table)
    table, notes = compute(load_background(snakemake), events, snakemake.params.threshold)
    write_table(snakemake.output.table, table)
    write_json(snakemake.output.notes, notes)
