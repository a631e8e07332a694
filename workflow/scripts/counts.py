from gwbdist.jobs.job import job

with job(snakemake):
    from gwbdist.counts.counts_file import write_rates
    from gwbdist.jobs.stored import load_background
    from gwbdist.paper.figures import PANELS
    from gwbdist.paper.figures.fig05_distributions.table import panels
    from gwbdist.paper.figures.frequencies import frequencies

    background, variant = load_background(snakemake), snakemake.wildcards.variant
    if variant == "subtracted":
        for frequency, threshold in panels(background).items():
            if threshold is not None:
                background.source_rates(frequency, snr_threshold=threshold)
    else:
        for papers, frequency in frequencies(background).items():
            if variant == "plain" or papers in PANELS:
                background.source_rates(frequency, lensing=variant == "lensed")
    write_rates(snakemake.output[0], background.tables)
