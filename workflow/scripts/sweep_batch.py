from gwbdist.background import Background
from gwbdist.config.scenario import preset
from gwbdist.inputs.storage import write_json
from gwbdist.jobs.job import job
from gwbdist.jobs.stored import stored_detector
from gwbdist.studies.sweep import measure

with job(snakemake):
    params = snakemake.params
    base = preset("paper").updated(params.scenario)
    for point, path in zip(params.points, snakemake.output, strict=True):
        scenario = base.updated(point)
        background = Background(scenario, detector=stored_detector(scenario, params.curves))
        write_json(path, measure(background, params.frequency))
