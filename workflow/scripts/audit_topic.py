from importlib import import_module

from gwbdist.jobs.job import job

with job(snakemake):
    from gwbdist.inputs.storage import read_json, write_json
    from gwbdist.jobs.stored import load_background
    from gwbdist.paper.audit.evidence import Evidence
    from gwbdist.paper.audit.ledger import sorted_out

    evidence = Evidence(load_background(snakemake), load_background(snakemake, "toy_"), read_json(snakemake.input.fit))
    for topic, path in snakemake.output.items():
        write_json(path, sorted_out(import_module(f"gwbdist.paper.audit.claims.{topic}").claims(evidence)))
