use rule popstock_environment as pygwb_environment with:
    input:
        requirements=str(ROOT / "envs" / "requirements-pygwb.txt"),
    output:
        directory("results/pygwb_environment"),
    log:
        "logs/pygwb_environment.log",
    benchmark:
        "benchmarks/pygwb_environment.tsv"


rule pygwb_checks:
    input:
        environment=rules.pygwb_environment.output[0],
        curve=str(bundled_curve("A+")),
        code=code("validate_pygwb.py", "gwbdist.validation.pygwb_worker"),
    output:
        checks="results/pygwb.csv",
    log:
        "logs/pygwb_checks.log",
    benchmark:
        "benchmarks/pygwb_checks.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    script:
        "../scripts/validate_pygwb.py"


# A rule of its own, so that the table is kept when a check fails.
rule pygwb:
    """A search's overlap and noise against pygwb. Installs it from the network."""
    input:
        checks=[rules.pygwb_checks.output.checks],
        code=code("validation.py"),
    output:
        "results/pygwb.json",
    log:
        "logs/pygwb.log",
    benchmark:
        "benchmarks/pygwb.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    script:
        "../scripts/validation.py"
