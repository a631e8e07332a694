rule posterior:
    """The median and the 90% band of the energy spectrum, over the draws in `posterior.file`."""
    input:
        table="results/posterior.csv",
        notes="results/posterior.json",
        code=code("plot.py", "gwbdist.studies.posterior_plot"),
    output:
        pdf="figures/posterior.pdf",
        png="figures/posterior.png",
    log:
        "logs/figures/posterior.log",
    benchmark:
        "benchmarks/figures/posterior.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        plot="gwbdist.studies.posterior_plot",
    script:
        "../scripts/plot.py"


rule posterior_table:
    input:
        files=posterior_files,
        code=code("posterior.py"),
    output:
        table="results/posterior.csv",
        notes="results/posterior.json",
    log:
        "logs/posterior_table.log",
    benchmark:
        "benchmarks/posterior_table.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=lambda _: memory(settings.posterior.scenario),
        runtime=120,
    params:
        posterior=settings.posterior.model_dump(mode="json"),
        scenario=keys(settings.posterior.scenario, "population", "cosmology", "waveform"),
    script:
        "../scripts/posterior.py"
