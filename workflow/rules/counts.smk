rule population_grid:
    """Merger rates by redshift and pair of masses."""
    input:
        samples=lambda w: input_files(settings.scenario(w.scenario).population),
        code=code("population.py"),
    output:
        grid=f"{STORE}/population.npz",
        summary=f"{STORE}/population.json",
    log:
        "logs/population_grid/{scenario}.log",
    benchmark:
        "benchmarks/population_grid/{scenario}.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=lambda w: memory(w.scenario),
        runtime=10,
    params:
        scenario=lambda w: keys(w.scenario, *RESULTS["population"].keys, always=[]),
    script:
        "../scripts/population.py"


rule lensing_table:
    """The optical depth g(z)."""
    input:
        code=code("lensing.py"),
    output:
        f"{STORE}/lensing.npz",
    log:
        "logs/lensing_table/{scenario}.log",
    benchmark:
        "benchmarks/lensing_table/{scenario}.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        scenario=lambda w: keys(w.scenario, *RESULTS["lensing"].keys, always=[]),
    script:
        "../scripts/lensing.py"


rule source_counts:
    """Sources per second by amplitude, at each frequency of the figures: plain, lensed or subtracted."""
    input:
        unpack(lambda w: stored(w.scenario, *RESULTS[w.variant].needs)),
        code=code("counts.py"),
    output:
        f"{STORE}/counts_{{variant}}.npz",
    log:
        "logs/source_counts/{scenario}/{variant}.log",
    benchmark:
        "benchmarks/source_counts/{scenario}/{variant}.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=lambda w: memory(w.scenario),
        runtime=10,
    params:
        scenario=lambda w: keys_for(w.scenario, [w.variant]),
    script:
        "../scripts/counts.py"
