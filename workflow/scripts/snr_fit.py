from gwbdist.jobs.job import job

with job(snakemake):
    from gwbdist.inputs.catalog.events import read_events
    from gwbdist.inputs.catalog.fit import snr_fit
    from gwbdist.inputs.storage import write_json, write_table
    from gwbdist.paper.figures.fig08_snr_histogram.table import from_fit

    fit = snr_fit(
        read_events(snakemake.input.events, through_o3=snakemake.params.through_o3, table=snakemake.params.table),
        snakemake.params.threshold,
    )
    write_json(snakemake.output.fit, fit)
    write_table(snakemake.output.table, from_fit(fit))
