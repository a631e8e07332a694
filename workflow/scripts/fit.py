from gwbdist.background import Background
from gwbdist.config.fit import FitConfig
from gwbdist.config.scenario import Scenario
from gwbdist.inputs.storage import write_json, write_table
from gwbdist.jobs.job import job
from gwbdist.plots.style import save
from gwbdist.studies.fit import fit
from gwbdist.studies.fit_plot import draw_corner, draw_spectrum

if __name__ == "__main__":  # the sampler's processes may import this file
    with job(snakemake):
        background = Background(Scenario(**snakemake.params.scenario))
        result = fit(FitConfig(**snakemake.params.fit), background, snakemake.threads)
        write_table(snakemake.output.draws, result.table())
        write_json(snakemake.output.notes, result.notes())
        save(draw_spectrum(result), snakemake.output.spectrum)
        save(draw_corner(result), snakemake.output.corner)
