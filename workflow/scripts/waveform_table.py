from gwbdist.jobs.job import job
from gwbdist.waveforms.waveform_table import write_waveform

with job(snakemake):
    write_waveform(snakemake.output[0], snakemake.params.approximant)
