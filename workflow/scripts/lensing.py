from dataclasses import asdict

from gwbdist.jobs.job import job

with job(snakemake):
    from gwbdist.config.scenario import preset
    from gwbdist.counts.lensing import optical_depth
    from gwbdist.inputs.storage import write_arrays

    scenario = preset("paper").updated(snakemake.params.scenario)
    depth = optical_depth(scenario.cosmology, scenario.lensing.lens_mass_range, scenario.refinement)
    write_arrays(snakemake.output[0], asdict(depth))
