from gwbdist.errors import InputError
from gwbdist.inputs.storage import to_json, write_json, write_table
from gwbdist.jobs.job import job
from gwbdist.studies.fit_coverage import compute

if __name__ == "__main__":  # the sampler's processes may import this file
    with job(snakemake):
        table, notes = compute(cores=snakemake.threads)
        if failed := [check for check, passed in notes["checks"].items() if not passed]:
            raise InputError(f"it is not true that {', nor that '.join(failed)}:\n{to_json(notes)}")
        write_table(snakemake.output.table, table)
        write_json(snakemake.output.notes, notes)
