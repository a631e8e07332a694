rule benchmark_library:
    """Time P(h) against direct integration, and its cost against N0, T and the number of frequencies."""
    input:
        code=code("benchmark_library.py"),
    output:
        temp("results/benchmark/library.csv"),
    log:
        "logs/benchmark/library.log",
    benchmark:
        "benchmarks/benchmark/library.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=15,
    script:
        "../scripts/benchmark_library.py"


rule benchmark:
    """Print the library's speed as ratios to baselines of the same run. Add --force to measure again."""
    input:
        library=rules.benchmark_library.output[0],
        code=code("benchmark_report.py"),
    output:
        table="results/benchmark/timings.csv",
        markdown="results/benchmark/timings.md",
    log:
        "logs/benchmark/report.log",
    benchmark:
        "benchmarks/benchmark/report.tsv"
    conda:
        ENVIRONMENT
    threads: 2
    resources:
        mem_mb=2000,
        runtime=15,
    params:
        python=PYTHON,  # a job's conda environment has no Snakemake
    script:
        "../scripts/benchmark_report.py"


rule popstock:
    """Agreement and speed against popstock. Installs it from the network, and takes five to ten minutes."""
    input:
        expand(BEYOND_FILES, stem=["popstock", "popstock_importance"]),


rule popstock_environment:
    input:
        requirements=str(ROOT / "envs" / "requirements-popstock.txt"),
    output:
        directory("results/popstock_environment"),
    log:
        "logs/popstock_environment.log",
    benchmark:
        "benchmarks/popstock_environment.tsv"
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=30,
    script:
        "../scripts/popstock_environment.py"


# Both sides are timed in this one job, so on one machine.
rule popstock_table:
    input:
        environment=rules.popstock_environment.output[0],
        code=code("popstock_benchmark.py", "gwbdist.benchmarks.popstock_worker"),
    output:
        table="results/{stem}.csv",
        notes="results/{stem}.json",
    log:
        "logs/popstock_table/{stem}.log",
    benchmark:
        "benchmarks/popstock_table/{stem}.tsv"
    wildcard_constraints:
        stem="popstock|popstock_importance",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        importance=lambda w: w.stem == "popstock_importance",
        # With popstock's own draws the terms have no finite variance, and 1% is out of reach.
        max_samples=lambda w: 300_000 if w.stem == "popstock_importance" else 20_000,
    script:
        "../scripts/popstock_benchmark.py"


rule fastropop:
    """The realised spectrum's quantiles against fastropop. Installs it from the network, and takes ten minutes."""
    input:
        expand(BEYOND_FILES, stem="fastropop"),


use rule popstock_environment as fastropop_environment with:
    input:
        requirements=str(ROOT / "envs" / "requirements-fastropop.txt"),
    output:
        directory("results/fastropop_environment"),
    log:
        "logs/fastropop_environment.log",
    benchmark:
        "benchmarks/fastropop_environment.tsv"


# Both sides are timed in this one job, so on one machine.
rule fastropop_table:
    input:
        environment=rules.fastropop_environment.output[0],
        code=code("fastropop_benchmark.py", "gwbdist.benchmarks.fastropop_worker"),
    output:
        table="results/fastropop.csv",
        notes="results/fastropop.json",
    log:
        "logs/fastropop_table.log",
    benchmark:
        "benchmarks/fastropop_table.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        draws=3e7,
    script:
        "../scripts/fastropop_benchmark.py"


use rule popstock_environment as holodeck_environment with:
    input:
        requirements=str(ROOT / "envs" / "requirements-holodeck.txt"),
    output:
        directory("results/holodeck_environment"),
    log:
        "logs/holodeck_environment.log",
    benchmark:
        "benchmarks/holodeck_environment.tsv"


# Both sides are timed in this one job, so on one machine.
rule holodeck:
    """One pulsar-timing likelihood against holodeck's realisations. Installs it from the network, in five minutes."""
    input:
        environment=rules.holodeck_environment.output[0],
        code=code("holodeck_benchmark.py", "gwbdist.benchmarks.holodeck_worker"),
    output:
        table="results/holodeck.csv",
        notes="results/holodeck.json",
    log:
        "logs/holodeck.log",
    benchmark:
        "benchmarks/holodeck.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        realisations=2000,
    script:
        "../scripts/holodeck_benchmark.py"
