from gwbdist.inputs.storage import write_json
from gwbdist.jobs.job import job
from gwbdist.validation.checks import require_passed

with job(snakemake):
    passed = require_passed(snakemake.input.checks)
    write_json(snakemake.output[0], {"passed": passed})
    for name, number in passed.items():
        print(f"{name}: all {number} checks passed")
