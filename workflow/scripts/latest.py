from gwbdist.inputs.catalog.download import fetched
from gwbdist.inputs.catalog.events import read_events
from gwbdist.inputs.storage import write_json, write_table
from gwbdist.jobs.job import job
from gwbdist.plots.style import save
from gwbdist.studies.latest import changes_table, cumulative_table, latest_summary, threshold_table, vintage
from gwbdist.studies.latest_plot import draw

with job(snakemake):
    events = read_events(snakemake.input.events, table=snakemake.params.table, key="latest.table")
    threshold, output = snakemake.params.threshold, snakemake.output
    summary = latest_summary(events, threshold)
    summary |= vintage(events, fetched(snakemake.input.events) if snakemake.input.record else None)
    cumulative, thresholds = cumulative_table(events, threshold), threshold_table(events, threshold)
    write_json(output.summary, summary)
    write_table(output.cumulative, cumulative)
    write_table(output.thresholds, thresholds)
    write_table(output.changes, changes_table(events))
    save(draw(cumulative, thresholds, summary), output.figure)
    print(f"{summary['vintage']}. {summary['n_events']} events give the exponent {summary['unbinned_exponent']:.2f}.")
