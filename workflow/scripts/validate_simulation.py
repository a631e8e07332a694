from gwbdist.inputs.storage import write_table
from gwbdist.jobs.job import job
from gwbdist.validation.checks import checks_table
from gwbdist.validation.network import networks
from gwbdist.validation.pulsar import pulsars
from gwbdist.validation.search import search
from gwbdist.validation.windows import windows

with job(snakemake):
    simulate = {"networks": networks, "pulsars": pulsars, "search": search, "windows": windows}[
        snakemake.wildcards.part
    ]
    curves, checks = simulate(snakemake.params.seed)
    write_table(snakemake.output.curves, curves)
    write_table(snakemake.output.checks, checks_table(checks))
