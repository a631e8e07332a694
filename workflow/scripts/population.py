from gwbdist.jobs.job import job

with job(snakemake):
    from gwbdist.config.fields import validate
    from gwbdist.config.scenario import Scenario
    from gwbdist.inputs.storage import write_json
    from gwbdist.populations.build import build_grids
    from gwbdist.populations.grid_file import grid_summary, write_grids

    scenario = validate(Scenario, snakemake.params.scenario)
    grids = build_grids(scenario.population, scenario.cosmology, scenario.refinement)
    write_grids(snakemake.output.grid, grids)
    write_json(snakemake.output.summary, {"components": {name: grid_summary(grid) for name, grid in grids.items()}})
